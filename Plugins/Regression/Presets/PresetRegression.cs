using Poise.Plugins.Regression.Families;
using Poise.Plugins.Regression.FastDensities;
using Poise.Plugins.Regression.Pipeline;

namespace Poise.Plugins.Regression.Presets;

/// <summary>
/// A regression of one family, without group terms and with flat priors by default. Chains move in the coefficients
/// themselves, on the family's fast density.
/// </summary>
internal abstract class PresetRegression : RegressionTarget
{
    private IFastDensity _density = null!;

    [Option("The model in R's notation, such as \"y ~ x + factor(g)\".", Required = true)]
    public string Formula { get; init; } = "";

    [Option(
        "The standard deviation of the coefficients' normal priors, the intercept's included. "
        + "A coefficient that an object does not name is flat.",
        Above = 0,
        InfinityWord = "flat")]
    public ParameterValues PriorSd { get; init; } = new(double.PositiveInfinity);

    [Option("The mean of those priors.")]
    public ParameterValues PriorMean { get; init; } = new(0);

    /// <summary>What the report calls the model.</summary>
    protected virtual string Title => ChooseFamily().Title;

    protected override Naming Naming => Naming.Plain;

    /// <summary>The priors of the family's parameters.</summary>
    protected virtual Dictionary<string, IScalePrior> ScalePriors => [];

    public sealed override double LogDensity(ReadOnlySpan<double> point) => _density.LogDensity(point, gradient: []);

    public sealed override double LogDensity(ReadOnlySpan<double> point, Span<double> gradient) =>
        _density.LogDensity(point, gradient);

    protected override Formula Parse(IDataSource data) => FormulaParser.Parse(Formula, data) is { Groups: [] } formula
        ? formula
        : throw new InputException("formula", "has a group term, which needs the target \"regression\".");

    protected override PriorSet ChoosePriors(Design design, Family family)
    {
        var means = PriorMean.Resolve(design.Matrix.Names, 0, "priorMean");
        var deviations = PriorSd.Resolve(design.Matrix.Names, double.PositiveInfinity, "priorSd");
        return new(new(means, deviations), ScalePriors);
    }

    protected override void Build(CheckedRegression regression, Remarks remarks)
    {
        var (design, family, priors, peak) = regression;
        _density = family.FastDensity(design, priors)!;
        Parameters =
        [
            .. design.Matrix.Names.Zip(peak.Coefficients, (name, value) => new Parameter(name) { Initial = value }),
            .. family.Parameters.Select(parameter => parameter.Plain(peak.Dispersion)),
        ];

        string?[] notes =
        [
            design.Outcome.Note,
            Assumptions.Rows(design),
            Assumptions.Sentence(Assumptions.Priors(regression)),
            Assumptions.Baselines(design),
        ];
        Explanation = [$"{Title}: {Formula}", .. notes.OfType<string>()];
        Explanation.Skip(1).ToList().ForEach(remarks.Note);
    }
}
