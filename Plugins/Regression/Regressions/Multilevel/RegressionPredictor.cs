using Poise.Modeling;
using Poise.Plugins.Regression.Formulas;
using static Poise.Modeling.Language;

namespace Poise.Plugins.Regression.Regressions.Multilevel;

/// <summary>
/// Predicts some rows from a regression's results, through a model whose parameters are those results.
/// </summary>
internal sealed class RegressionPredictor : IPredictor
{
    private readonly CheckedModel _model;
    private readonly Block[] _blocks;
    private readonly IPredictor _inner;
    private readonly RegressionTarget _target;

    // What each row's log likelihood is multiplied by: NaN where the response is not known.
    private readonly double[] _weights;
    private readonly int _shared;

    public RegressionPredictor(RegressionTarget target, CheckedModel model, Cases cases)
    {
        var ((frame, outcome), family) = (cases, model.Family);
        (_target, _model, _shared) = (target, model, model.Design.Coefficients + family.Parameters.Count);
        _blocks = [.. model.Blocks.Select(block => new Block(frame, block.Term, frame.Rows, block))];
        _weights = [.. outcome.Values.Select((value, i) => double.IsNaN(value) ? value : outcome.Weights?[i] ?? 1)];
        var trials = outcome.Trials ?? [.. frame.Rows.Select(_ => 1.0)];
        var observed = family.Observed(outcome.Values, trials);
        Responses = [new(frame.Formula.Response.Label, observed) { IsDiscrete = family.IsDiscrete, Rows = frame.Rows }];
        IPredictiveTarget inner = new LambdaModel(() =>
        {
            var coefficients = Sample("coefficients", Flat(), model.Design.Coefficients).ToArray();
            Real[] parameters = [.. family.Parameters.Select(name => Sample(name, HalfFlat()))];
            Vector[][] effects = [.. _blocks.Select(SampleEffects)];
            var matrix = new ModelMatrix(frame, frame.Formula.Effects);
            var predictors = new LinearPredictor(frame, matrix, _blocks, frame.Rows)
                .At(coefficients, new double[coefficients.Length], effects);

            // Any possible value stands in for one that is not known.
            var values = Array.ConvertAll(observed, value => double.IsNaN(value) ? (family.IsDiscrete ? 0 : 1) : value);
            Observe("response", family.Likelihood(predictors, parameters, trials), values);
        });
        _inner = inner.Predictor();
    }

    public IReadOnlyList<Response> Responses { get; }

    public bool HasOtherTerms => false;

    public void LogLikelihoods(ReadOnlySpan<double> parameters, Span<double> logLikelihoods)
    {
        _inner.LogLikelihoods(WithNewGroups(parameters, random: null), logLikelihoods);
        for (var i = 0; i < _weights.Length; i++)
        {
            logLikelihoods[i] *= _weights[i];
        }
    }

    public void Predict(ReadOnlySpan<double> parameters, RandomSource random, Span<double> means, Span<double> draws) =>
        _inner.Predict(WithNewGroups(parameters, random), random, means, draws);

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

    private static Vector[] SampleEffects(Block block, int number) =>
        [.. block.Columns.Select((_, k) => Sample($"term{number}effect{k}", Flat(), block.Count))];

    // The inner model's parameters: the coefficients, the family's, and each effect for the known and the new groups.
    private double[] WithNewGroups(ReadOnlySpan<double> parameters, RandomSource? random)
    {
        var values = new double[_shared + _blocks.Sum(block => block.Width * block.Count)];
        parameters[.._shared].CopyTo(values);
        var start = _shared;
        foreach (var (b, block) in _blocks.Index())
        {
            var known = _model.Blocks[b].Count;
            var effects = values.AsSpan(start, block.Width * block.Count);
            for (var k = 0; k < block.Width; k++)
            {
                parameters.Slice(_model.Layout.EffectsOf(b) + (k * known), known).CopyTo(effects[(k * block.Count)..]);
            }

            if (block.Count > known)
            {
                random = random ?? throw new InputException(
                    "",
                    $"{block.Label} has the new level \"{block.Grouping.Names[known]}\", with no log likelihood.");
                DrawGroups(block, known, parameters[_model.Layout.DeviationsOf(b)..], random, effects);
            }

            start += effects.Length;
        }

        return values;
    }

    // The scales are the standard deviations and then the correlations.
    private static void DrawGroups(
        Block block, int first, ReadOnlySpan<double> scales, RandomSource random, Span<double> effects)
    {
        double[][] root = [.. Enumerable.Range(0, block.Width).Select(row => (double[])[.. new double[row], 1])];
        foreach (var (index, (row, column)) in Layout.Pairs(block).Index())
        {
            var rest =
                scales[block.Width + index] - Kernels.VectorSums.Products(root[column].AsSpan(0, column), root[row]);
            root[row][column] = root[column][column] > 0 ? rest / root[column][column] : 0;
            root[row][row] = Math.Sqrt(Math.Max(0, Math.Pow(root[row][row], 2) - Math.Pow(root[row][column], 2)));
        }

        var normals = new double[block.Width];
        for (var group = first; group < block.Count; group++)
        {
            random.FillNormal(normals);
            for (var k = 0; k < block.Width; k++)
            {
                effects[(k * block.Count) + group] = scales[k] * Kernels.VectorSums.Products(root[k], normals);
            }
        }
    }
}
