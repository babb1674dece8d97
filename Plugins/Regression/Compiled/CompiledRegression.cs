using Poise.Plugins.Regression.Checks;
using Poise.Plugins.Regression.Expressions;
using Poise.Plugins.Regression.Families;
using Poise.Plugins.Regression.Pipeline;

namespace Poise.Plugins.Regression.Compiled;

/// <summary>A regression of any family, as a compiled model in coordinates that a pilot fit standardises.</summary>
/// <remarks>It names <see cref="IDescribedTarget"/> again so that its members replace the defaults there.</remarks>
[Target(
    "regression",
    Description = "A regression of any of six families, with lme4's group terms and priors that scale with the data.")]
internal sealed class CompiledRegression : RegressionTarget, IConstrainedTarget, ISplitTarget, IExchangeableTarget,
    IDescribedTarget, IReparameterizingTarget
{
    private CheckedRegression _regression = null!;
    private VariableOrder _order = null!;
    private PilotFit _pilot = null!;
    private LambdaModel _compiled = null!;
    private HashSet<string> _groupEffects = [];

    [Option("The model in R's notation, such as \"y ~ x + (1 | g)\".", Required = true)]
    public string Formula { get; init; } = "";

    [Option("The response's distribution.")]
    public FamilyName Family { get; init; }

    [Option("The column that says how many times each row counts; for binomial shares, the number of trials.")]
    public string? Weights { get; init; }

    [Option(
        "Whether weights count in the data's means and sds, on which the default priors, scale and poly rest.",
        Formerly = false)]
    public bool WeightedSummaries { get; init; } = true;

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

    public IReadOnlyList<string> ConstrainedNames => _order.Names;

    public IReadOnlyList<string> Priors => Assumptions.Priors(_regression);

    public bool HasProperPrior => Split.HasProperPrior;

    protected override Naming Naming => Naming.R;

    private ISplitTarget Split => _compiled;

    public override double LogDensity(ReadOnlySpan<double> point) => _compiled.LogDensity(point);

    public override double LogDensity(ReadOnlySpan<double> point, Span<double> gradient) =>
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
            _ = new RegressionGraph(_regression, _pilot, _order, coordinates);
            ((IConstrainedTarget)_compiled).Unconstrain([.. coordinates.Values], point);
        }
        catch (InputException)
        {
            // A distribution has refused an impossible value.
            point.Fill(double.NaN);
        }
    }

    public IPredictor Predictor(IDataSource? data = null)
    {
        var (frame, outcome) = (_regression.Design.Frame, _regression.Design.Outcome);
        return data is null
            ? new RegressionPredictor(this, _regression, _order, new(frame, frame.Rows, outcome))
            : CheckedPredictor(data, [], new());
    }

    public IPredictor CheckedPredictor(IDataSource data, ReadOnlySpan<double> parameters, Remarks remarks)
    {
        var predictor = new RegressionPredictor(this, _regression, _order, Cases.Of(_regression, data, remarks));
        predictor.TellOfNewGroups(remarks);
        return predictor;
    }

    // Its own coordinates are those of the runs that Poise 1.1 stored.
    public double[] ChooseCoordinates(IReadOnlyList<double[]> points) =>
        points.Count == 0 && _pilot.GroupLevelCoefficients().Count > 0 ? [1] : [];

    public IConstrainedTarget InCoordinates(double[] choice)
    {
        var ((design, family, priors, peak), other) = (_regression, (CompiledRegression)MemberwiseClone());
        other._pilot = new(design, priors.Coefficients, family, family.EffectUnit, peak, sharesAll: true);
        other.Compile(new());
        return other;
    }

    public bool IsGroupEffect(string variable) => _groupEffects.Contains(variable);

    protected override Formula Parse(IDataSource data)
    {
        var formula = FormulaParser.Parse(Formula, data);
        return formula with
        {
            Weights = WeightsIn(data, formula.Twins),
            WeighsSummaries = WeightedSummaries,
            TakesShares = Family == FamilyName.Binomial,
        };
    }

    protected override Family ChooseFamily() => Families.Family.Of(Family, Success);

    protected override PriorSet ChoosePriors(Design design, Family family) =>
        DefaultPriors.With(PriorMean, PriorSd, PriorScale, design, family);

    protected override void Build(CheckedRegression regression, Remarks remarks)
    {
        var (design, family, priors, peak) = _regression = regression;
        _order = new(design, family.Parameters.Select(parameter => parameter.Name));
        _pilot = new(design, priors.Coefficients, family, family.EffectUnit, peak, sharesAll: false);
        var check = new ScaleCheck(design, priors, _pilot, remarks);
        family.CheckParameters(design, _pilot, check);
        check.OfGroups(family.EffectUnit, family.HasFreeDispersion);
        if (design.GroupTerms.Count > 0)
        {
            family.CheckDispersion(design, _pilot.Row, _pilot.Degrees, remarks);
        }

        Compile(remarks);
        _groupEffects = [.. ConstrainedNames.Skip(_order.FirstEffect)];
        Explain(design, family, remarks);
    }

    private void Compile(Remarks remarks)
    {
        _compiled = new(() =>
        {
            var coordinates = new Coordinates();
            var graph = new RegressionGraph(_regression, _pilot, _order, coordinates);
            graph.ObserveRows();
            Language.Report("variables", graph.Variables);
            Parameters = coordinates.Variables.ConvertAll(i => new Parameter(ConstrainedNames[i]) { Initial = 0 });
        });
        _compiled.Prepare(remarks);
    }

    // A column's name needs no back-quotes here.
    private Variable? WeightsIn(IDataSource data, HashSet<string> twins) => Weights switch
    {
        null => null,
        _ when data.ColumnNames.Contains(Weights) => new(new Expression.Name(Weights, Weights)),
        _ => Variable.Written(ExpressionParser.Alone(Weights, data, "weights"), twins),
    };

    private void Explain(Design design, Family family, Remarks remarks)
    {
        var groups = design.GroupTerms.DistinctBy(term => term.Label).Select(term => $"{term.Count} of {term.Label}");
        string?[] facts =
        [
            $"{family.Title}{family.Link.Phrase}: {Formula}",
            design.Outcome.Note,
            Assumptions.Rows(design),
            design.Outcome.Weights is null
                ? null
                : $"Each row counts {Weights} times, {Phrases.Exact(design.Size)} in all.",
            design.GroupTerms.Count == 0 ? null : $"Groups: {string.Join("; ", groups)}.",
            Assumptions.Baselines(design),
        ];
        Explanation = [.. facts.OfType<string>()];
        Explanation.Append(Assumptions.Sentence(Priors)).ToList().ForEach(remarks.Note);
    }
}
