using Poise.Plugins.Regression.Expressions;
using Poise.Plugins.Regression.Pipeline;
using static Poise.Modeling.Language;

namespace Poise.Plugins.Regression.Compiled;

/// <summary>
/// Predicts some rows from a regression's results, through a model whose parameters are those results.
/// </summary>
internal sealed class RegressionPredictor : IPredictor
{
    private readonly IReadOnlyList<GroupDesign> _fitted;
    private readonly VariableOrder _order;
    private readonly GroupDesign[] _terms;
    private readonly IPredictor _inner;
    private readonly CompiledRegression _target;

    // What each row's log likelihood is multiplied by: NaN where the response is not known.
    private readonly double[] _weights;
    private readonly int _shared;

    // For each row that can be predicted, its place among all, and what its count is divided by to give a share.
    private readonly int[] _places;
    private readonly double[]? _divisors;

    public RegressionPredictor(
        CompiledRegression target, CheckedRegression regression, VariableOrder order, Cases cases)
    {
        var ((frame, rows, outcome), (design, family, _, _)) = (cases, regression);
        (_target, _fitted, _order) = (target, design.GroupTerms, order);
        _shared = design.Coefficients + family.Parameters.Count;
        _terms = [.. _fitted.Select(term => new GroupDesign(frame, term.Source, frame.Rows, term))];
        _weights = [.. outcome.Values.Select((value, i) => double.IsNaN(value) ? value : outcome.Weights?[i] ?? 1)];
        _places = Array.ConvertAll(frame.Rows, row => Array.BinarySearch(rows, row));
        var counts = family.Observed(outcome.Values, outcome.Trials ?? [.. rows.Select(_ => 1.0)]);
        var observed = Array.ConvertAll(_places, place => counts[place]);

        // The mean of a share of no trials is still a chance.
        var least = outcome.AreWeightsTrials ? 1 : 0;
        var trials = Array.ConvertAll(_places, place => Math.Max(least, outcome.Trials?[place] ?? 1));
        _divisors = outcome.AreWeightsTrials ? trials : null;
        Responses =
        [
            new(frame.Formula.Response.Label, outcome.AreWeightsTrials ? outcome.Values : counts)
            {
                IsDiscrete = family.IsDiscrete && !outcome.AreWeightsTrials,
                Kinds = outcome.AreWeightsTrials ? [.. rows.Select(_ => ObservationKind.Probability)] : null,
                Rows = rows,
                Weights = outcome.Weights,
                Labels = outcome.Labels is var (failure, success) && (failure, success) != ("0", "1")
                    ? new Dictionary<double, string> { [0] = failure, [1] = success }
                    : null,
            },
        ];
        IPredictiveTarget inner = new LambdaModel(() =>
        {
            var coefficients = Sample("coefficients", Flat(), design.Coefficients).ToArray();
            Real[] parameters = [.. family.Parameters.Select(parameter => Sample(parameter.Name, parameter.Support))];
            Vector[][] effects = [.. _terms.Select(SampleEffects)];
            var matrix = new DesignMatrix(frame, frame.Formula.Effects);
            var predictors = new LinearPredictor(frame, matrix, _terms, frame.Rows)
                .At(coefficients, new double[coefficients.Length], effects);

            // Any possible value stands in for one that is not known.
            var values = Array.ConvertAll(observed, value => double.IsNaN(value) ? (family.IsDiscrete ? 0 : 1) : value);
            Observe("response", family.Likelihood(predictors, parameters, trials), values);
        });
        _inner = inner.Predictor();
    }

    public IReadOnlyList<Response> Responses { get; }

    public bool HasOtherTerms => false;

    /// <summary>Names the groups that were not fitted.</summary>
    public void TellOfNewGroups(Remarks remarks)
    {
        foreach (var (term, fitted) in _terms.Zip(_fitted))
        {
            Modeling.Data.NewLevels.Tell(
                term.Label, fitted.Grouping.Names, [.. term.Grouping.Names.Skip(fitted.Count)], remarks);
        }
    }

    public void LogLikelihoods(ReadOnlySpan<double> parameters, Span<double> logLikelihoods)
    {
        _inner.LogLikelihoods(WithNewGroups(parameters, random: null), Front(logLikelihoods));
        Spread(logLikelihoods, divisors: null);
        for (var i = 0; i < _weights.Length; i++)
        {
            logLikelihoods[i] *= _weights[i];
        }
    }

    public void Predict(ReadOnlySpan<double> parameters, RandomSource random, Span<double> means, Span<double> draws)
    {
        _inner.Predict(WithNewGroups(parameters, random), random, Front(means), Front(draws));
        Spread(means, _divisors);
        Spread(draws, _divisors);
    }

    public void DrawPrior(RandomSource random, Span<double> parameters)
    {
        if (!_target.HasProperPrior)
        {
            throw new InputException("priorSd", "is flat for some coefficient, so there is no prior to draw from.");
        }

        var point = new double[parameters.Length];
        _target.DrawPrior(random, point);
        _target.Constrain(point, parameters);
    }

    private static Vector[] SampleEffects(GroupDesign term, int number) =>
        [.. term.Columns.Select((_, k) => Sample($"term{number}effect{k}", Flat(), term.Count))];

    // Where the inner model writes, which has only the rows that can be predicted.
    private Span<double> Front(Span<double> values) => values.IsEmpty ? values : values[.._places.Length];

    // Moves those values to their places, with NaN between.
    private void Spread(Span<double> values, double[]? divisors)
    {
        var next = _places.Length - 1;
        for (var place = Math.Min(values.Length, _weights.Length) - 1; place >= 0; place--)
        {
            var isPredicted = next >= 0 && _places[next] == place;
            values[place] = isPredicted ? values[next] / (divisors?[next] ?? 1) : double.NaN;
            next -= isPredicted ? 1 : 0;
        }
    }

    // The inner model's parameters: the coefficients, the family's, and each effect for the known and the new groups.
    private double[] WithNewGroups(ReadOnlySpan<double> parameters, RandomSource? random)
    {
        var values = new double[_shared + _terms.Sum(term => term.Width * term.Count)];
        parameters[.._shared].CopyTo(values);
        var start = _shared;
        foreach (var (t, term) in _terms.Index())
        {
            var known = _fitted[t].Count;
            var effects = values.AsSpan(start, term.Width * term.Count);
            for (var k = 0; k < term.Width; k++)
            {
                parameters.Slice(_order.EffectsOf(t) + (k * known), known).CopyTo(effects[(k * term.Count)..]);
            }

            if (term.Count > known)
            {
                random = random ?? throw new InputException(
                    "",
                    $"{term.Label} has the new level \"{term.Grouping.Names[known]}\", with no log likelihood.");
                DrawGroups(term, known, parameters[_order.DeviationsOf(t)..], random, effects);
            }

            start += effects.Length;
        }

        return values;
    }

    // The scales are the standard deviations and then the correlations.
    private static void DrawGroups(
        GroupDesign term, int first, ReadOnlySpan<double> scales, RandomSource random, Span<double> effects)
    {
        var correlations = VariableOrder.Pairs(term).Zip(scales[term.Width..].ToArray()).ToDictionary();
        double Correlation(int row, int column) => row == column ? 1 : correlations.GetValueOrDefault((row, column));
        var root = Poise.Numerics.Cholesky.Of(term.Width, Correlation, tolerance: 0).Lower;
        var normals = new double[term.Width];
        for (var group = first; group < term.Count; group++)
        {
            random.FillNormal(normals);
            for (var k = 0; k < term.Width; k++)
            {
                effects[(k * term.Count) + group] = scales[k] * VectorMath.ShortDot(root[k], normals);
            }
        }
    }
}
