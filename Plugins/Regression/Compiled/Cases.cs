using Poise.Plugins.Regression.Pipeline;

namespace Poise.Plugins.Regression.Compiled;

/// <summary>Rows to predict. Their outcome's values are NaN where the response is not known.</summary>
internal sealed record Cases(DataFrame Frame, Outcome Outcome)
{
    /// <summary>
    /// The rows of new data that have every predictor, with the response and the weight of those that have them.
    /// </summary>
    public static Cases Of(CheckedRegression regression, IDataSource data)
    {
        var (training, fitted, formula) =
            (regression.Design.Frame, regression.Design.Outcome, regression.Design.Frame.Formula);
        bool IsThere(Variable variable) =>
            variable.Uses.All(use => data.ColumnNames.Contains(use.Column, StringComparer.OrdinalIgnoreCase));
        var frame = training.On(data, formula.Inputs);
        if (frame.Rows.Length == 0)
        {
            throw new InputException(
                "", $"Every row of {data.Name} lacks a predictor, so there is nothing to predict.");
        }

        double[] Filled(double value) => [.. frame.Rows.Select(_ => value)];
        var outcome = new Outcome(Filled(double.NaN)) { Trials = Filled(1), Weights = Filled(1) };
        void Take(DataFrame part, double[]? from, double[] into)
        {
            foreach (var (row, value) in part.Rows.Zip(from ?? []))
            {
                if (Array.BinarySearch(frame.Rows, row) is >= 0 and var place)
                {
                    into[place] = value;
                }
            }
        }

        Variable[] weights = formula.Weights is { } given && IsThere(given) ? [given] : [];
        if (fitted.AreWeightsTrials && weights.Length > 0)
        {
            var sized = training.On(data, weights);
            Take(sized, Responses.Weights(sized), outcome.Trials);
        }

        if (IsThere(formula.Response) && (weights.Length > 0 || !fitted.AreWeightsTrials)
            && training.On(data, [formula.Response, .. weights]) is { Rows.Length: > 0 } known)
        {
            var read = regression.Family.ReadLike(fitted, known, weights.Length > 0 ? Responses.Weights(known) : null);
            Take(known, read.Values, outcome.Values);
            Take(known, read.Trials, outcome.Trials);
            Take(known, read.Weights, outcome.Weights);
        }

        return new(frame, outcome);
    }
}
