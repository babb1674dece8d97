using Poise.Plugins.Regression.Checks;
using Poise.Plugins.Regression.Families;

namespace Poise.Plugins.Regression.Pipeline;

/// <summary>
/// The way from a file to a target, which every regression takes: a formula on the data, a design, the family, the
/// priors, the checks, and last the density.
/// </summary>
internal abstract class RegressionTarget : IGradientTarget, IDescribedTarget, IPreparable
{
    [Option("A CSV file or a workbook, with a header.", Required = true)]
    public IDataSource Data { get; init; } = null!;

    [Option("The sheet, when the data is a workbook that has several.")]
    public string? Sheet { get; init; }

    public IReadOnlyList<Parameter> Parameters { get; protected set; } = [];

    public IReadOnlyList<string> Explanation { get; protected set; } = [];

    public IReadOnlyList<string> LogRatios { get; private set; } = [];

    public string RatioName { get; private set; } = "ratio";

    protected abstract Naming Naming { get; }

    public void Prepare(Remarks remarks)
    {
        var data = Data.InSheet(Sheet);
        var (formula, family) = (Parse(data), ChooseFamily());
        var frame = new DataFrame(
            formula,
            data,
            Naming,
            remarks,
            all => family.InformativeRows(all, remarks),
            all => Responses.WeightedRows(all, remarks));
        var design = new Design(frame, ReadResponse(family, frame));
        var priors = ChoosePriors(design, family);
        Build(Check(design, family, priors, remarks), remarks);

        // Beside an intercept a coefficient is a difference in the linear predictor, and so the logarithm of a ratio.
        if (family.Link.RatioName is { } ratio)
        {
            (RatioName, LogRatios) = (ratio, design.Matrix.HasIntercept ? [.. design.Matrix.Names.Skip(1)] : []);
        }
    }

    public abstract double LogDensity(ReadOnlySpan<double> point);

    public abstract double LogDensity(ReadOnlySpan<double> point, Span<double> gradient);

    protected abstract Formula Parse(IDataSource data);

    protected abstract Family ChooseFamily();

    protected virtual Outcome ReadResponse(Family family, DataFrame frame) =>
        family.Read(frame, Responses.Weights(frame));

    protected abstract PriorSet ChoosePriors(Design design, Family family);

    /// <summary>Makes the density, and sets the parameters and the explanation.</summary>
    protected abstract void Build(CheckedRegression regression, Remarks remarks);

    private static CheckedRegression Check(Design design, Family family, PriorSet priors, Remarks remarks)
    {
        var prior = priors.Coefficients;
        var isCollinear = family.CheckPosterior(design, prior, remarks);
        var near = family.Near(design, prior);
        var peak = near.FindPeak(design, priors);
        var influence =
            new InfluenceCheck(design, prior, peak, fewer => near.FindPeak(fewer, priors)) { IsRobust = near.IsRobust };
        TotalsCheck.Run(design.Frame, influence.Run(remarks), remarks);
        PriorCheck.Run(design, prior, peak, isCollinear, remarks);
        if (design.GroupTerms.Count == 0)
        {
            near.CheckDispersion(design, peak.Row, design.Coefficients, remarks);
        }

        return new(design, near, priors, peak);
    }
}
