using Poise.Modeling;
using Poise.Plugins.Regression.Formulas;
using Poise.Plugins.Regression.Formulas.Syntax;
using Poise.Plugins.Regression.Regressions.Families;

namespace Poise.Plugins.Regression.Regressions.Multilevel;

/// <summary>
/// Its options, and the contracts that it meets through a compiled model with coordinates of its own.
/// </summary>
[Target(
    "regression",
    Description = "A regression of any of six families, with lme4's group terms and priors that scale with the data.")]
internal sealed class RegressionTarget : IGradientTarget, IConstrainedTarget, ISplitTarget,
    IExchangeableTarget, IDescribedTarget, IPreparable
{
    private CheckedModel _model = null!;
    private LambdaModel _compiled = null!;
    private HashSet<string> _groupEffects = [];

    [Option("A CSV file or a workbook, with a header.", Required = true)]
    public IDataSource Data { get; init; } = null!;

    [Option("The sheet, when the data is a workbook that has several.")]
    public string? Sheet { get; init; }

    [Option("The model in R's notation, such as \"y ~ x + (1 | g)\".", Required = true)]
    public string Formula { get; init; } = "";

    [Option("The response's distribution.")]
    public FamilyName Family { get; init; }

    [Option("The column that says how many times each row counts; for binomial shares, the number of trials.")]
    public string? Weights { get; init; }

    [Option(
        "The label of a binomial response that counts as success. By default 1, true, or the later in sorted order.")]
    public string? Success { get; init; }

    [Option(
        "The standard deviations of the coefficients' normal priors. By default they scale with the data. "
        + "The intercept's prior holds at the predictors' means.",
        Above = 0,
        InfinityWord = "flat")]
    public ParameterValues? PriorSd { get; init; }

    [Option("The means of those priors. By default 0; for the intercept of a numeric response, that response's mean.")]
    public ParameterValues? PriorMean { get; init; }

    [Option(
        "The scales of the priors of sigma, nu and shape, and of the sds of each grouping, by its name.", Above = 0)]
    public ParameterValues? PriorScale { get; init; }

    public IReadOnlyList<Parameter> Parameters { get; private set; } = [];

    public IReadOnlyList<string> ConstrainedNames => _model.Layout.Names;

    public IReadOnlyList<string> Explanation { get; private set; } = [];

    public IReadOnlyList<string> LogRatios => _model.Family.RatioName is null
        ? []
        : Assumptions.Slopes(_model.Design.Matrix);

    public string RatioName => _model.Family.RatioName ?? "ratio";

    public IReadOnlyList<string> Priors => [.. _model.Priors.Words];

    public bool HasProperPrior => Split.HasProperPrior;

    private ISplitTarget Split => _compiled;

    public void Prepare(Remarks remarks)
    {
        var data = Data.InSheet(Sheet);
        var formula = FormulaParser.Parse(Formula, data) with { Weights = WeightsIn(data) };
        _model = new(formula, data, Families.Family.Of(Family, Success), new(PriorMean, PriorSd, PriorScale), remarks);
        _compiled = new(() =>
        {
            var coordinates = new Coordinates();
            var definition = new Definition(_model, coordinates);
            definition.ObserveRows();
            Language.Report("variables", definition.Variables);
            Parameters = coordinates.Variables.ConvertAll(i => new Parameter(ConstrainedNames[i]) { Initial = 0 });
        });
        _compiled.Prepare(remarks);
        _groupEffects = [.. ConstrainedNames.Skip(_model.Layout.FirstEffect)];
        Explain(remarks);
    }

    public double LogDensity(ReadOnlySpan<double> point) => _compiled.LogDensity(point);

    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient) =>
        _compiled.LogDensity(point, gradient);

    public double LogPrior(ReadOnlySpan<double> point, Span<double> gradient) => Split.LogPrior(point, gradient);

    public void DrawPrior(RandomSource random, Span<double> point) => Split.DrawPrior(random, point);

    public void Constrain(ReadOnlySpan<double> point, Span<double> values) =>
        ((IDerivingTarget)_compiled).Derive(point, values);

    public void Unconstrain(ReadOnlySpan<double> values, Span<double> point)
    {
        var coordinates = new Coordinates(values.ToArray());
        try
        {
            _ = new Definition(_model, coordinates);
            ((IConstrainedTarget)_compiled).Unconstrain([.. coordinates.Values], point);
        }
        catch (InputException)
        {
            // A distribution has refused an impossible value.
            point.Fill(double.NaN);
        }
    }

    public IPredictor Predictor(IDataSource? data = null) => new RegressionPredictor(
        this, _model, data is null ? new(_model.Design.Frame, _model.Outcome) : Cases.Of(_model, data));

    public bool IsGroupEffect(string variable) => _groupEffects.Contains(variable);

    // A column's name needs no back-quotes here.
    private Variable? WeightsIn(IDataSource data) => Weights switch
    {
        null => null,
        _ when data.ColumnNames.Contains(Weights) => new(new Expression.Name(Weights, Weights)),
        _ => new(ExpressionParser.Alone(Weights, data, "weights")),
    };

    private void Explain(Remarks remarks)
    {
        var (design, blocks) = (_model.Design, _model.Blocks);
        var groups = blocks.DistinctBy(block => block.Label).Select(block => $"{block.Count} of {block.Label}");
        string?[] facts =
        [
            $"{_model.Family.Title}: {Formula}",
            _model.Outcome.Note,
            Assumptions.Rows(design),
            _model.Outcome.Weights is null
                ? null
                : $"Each row counts {Weights} times, {Phrases.Exact(design.Size)} in all.",
            blocks.Count == 0 ? null : $"Groups: {string.Join("; ", groups)}.",
            Assumptions.Baselines(design.Matrix.Contrasted.Concat(blocks.SelectMany(block => block.Matrix.Contrasted))),
        ];
        Explanation = [.. facts.OfType<string>()];
        Explanation.Append(Assumptions.Sentence(Priors)).ToList().ForEach(remarks.Note);
    }
}
