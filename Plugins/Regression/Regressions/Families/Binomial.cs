using Poise.Modeling;
using Poise.Plugins.Regression.Formulas;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions.Families;

/// <summary>Successes in trials, written in any of R's three ways.</summary>
/// <param name="success">The label of a success, if the user chose one.</param>
internal sealed class Binomial(string? success) : Family
{
    private const string Forms = "A binomial response has two values, or is cbind(successes, failures), "
        + "or a share with its trials as \"weights\".";

    // A share may have been rounded to two decimals, as long as one count is clearly the nearest.
    private const double ShareRounding = 0.0051, MostCountRounding = 0.25;

    public override string Title => "Binomial regression with a logit link";

    public override string RatioName => "odds ratio";

    public override bool IsDiscrete => true;

    public override int[] InformativeRows(ModelFrame frame, Remarks remarks) =>
        frame.Columns(frame.Formula.Response) is [var successes, var failures]
            ? Responses.Without(frame, row => successes[row] == 0 && failures[row] == 0, "no trials", remarks)
            : frame.Rows;

    public override Outcome Read(ModelFrame frame, double[]? weights)
    {
        var columns = frame.Columns(frame.Formula.Response);
        var isShare = columns is [{ Levels: null } only] && frame.Rows.Any(row => only[row] is > 0 and < 1);
        if (success is not null && (isShare || columns.Count > 1))
        {
            throw new InputException("success", "chooses between two labels, and the response has none. Leave it out.");
        }

        return columns switch
        {
            [var successes, var failures] => OfCounts(frame, successes, failures) with { Weights = weights },
            [var shares] when isShare => OfShares(frame, shares, weights),
            [_] => base.Read(frame, weights),
            _ => throw new InputException("formula", $"the response has {columns.Count} columns. {Forms}"),
        };
    }

    public override Outcome ReadLike(Outcome training, ModelFrame frame, double[]? weights)
    {
        if (training.Labels is not var (failure, label))
        {
            return training.AreWeightsTrials ? OfShares(frame, Responses.Of(frame), weights) : Read(frame, weights);
        }

        // New rows may all have one label.
        var values = frame.AsCategory(Responses.Of(frame)).MapLevels(level => level.Name switch
        {
            var name when name.Equals(label, StringComparison.OrdinalIgnoreCase) => 1,
            var name when name.Equals(failure, StringComparison.OrdinalIgnoreCase) => 0,
            _ => double.NaN,
        });
        return new(values.On(frame.Rows)) { Weights = weights };
    }

    public override double[] Observed(double[] values, double[] trials) =>
        [.. values.Zip(trials, (share, count) => Math.Round(share * count))];

    public override VectorDistribution Likelihood(Vector predictors, Real[] parameters, double[] trials) =>
        Language.BinomialLogit(trials, predictors);

    public override IRowModel Rows(Design design, NormalPrior prior) => new LogitRows();

    protected override Outcome Read(ModelFrame frame) => Responses.Binary(frame, success, Forms);

    private static Outcome OfCounts(ModelFrame frame, Series successes, Series failures)
    {
        const string Rule = "Successes and failures are whole numbers, 0 or more.";
        frame.Require(successes, Responses.IsCount, Rule);
        frame.Require(failures, Responses.IsCount, Rule);
        var trials = Array.ConvertAll(frame.Rows, row => successes[row] + failures[row]);
        return new([.. frame.Rows.Select((row, i) => successes[row] / Math.Max(1, trials[i]))])
        {
            Trials = trials,
            Note = $"{successes.Label} counts the successes, and {failures.Label} the failures.",
        };
    }

    private static Outcome OfShares(ModelFrame frame, Series shares, double[]? trials)
    {
        frame.Require(shares, share => share is 0 or 1 || (trials is not null && share is > 0 and < 1), Forms);
        var weights = frame[frame.Formula.Weights!];
        frame.Require(weights, Responses.IsCount, "The weight of a share is its number of trials, a whole number.");
        double Rounded(int row)
        {
            var count = shares[row] * weights[row];
            return Math.Abs(count - Math.Round(count)) <= Math.Min(MostCountRounding, ShareRounding * weights[row])
                ? Math.Round(count) / Math.Max(1, weights[row])
                : throw frame.Refusal(shares, row, $"That is no whole number of {weights[row]} trials. {Forms}");
        }

        return new(Array.ConvertAll(frame.Rows, Rounded))
        {
            Trials = trials,
            AreWeightsTrials = true,
            Note = $"{shares.Label} is the share of successes in {weights.Label} trials.",
        };
    }
}
