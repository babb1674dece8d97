using Poise.Plugins.Regression.Formulas;
using Poise.Plugins.Regression.Regressions.Checks;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions;

/// <summary>
/// What the single-family regressions share: their options, and the way from a file to a checked model.
/// </summary>
internal abstract class Regression : IGradientTarget, IDescribedTarget, IPreparable
{
    [Option("A CSV file or a workbook, with a header.", Required = true)]
    public IDataSource Data { get; init; } = null!;

    [Option("The sheet, when the data is a workbook that has several.")]
    public string? Sheet { get; init; }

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

    public IReadOnlyList<Parameter> Parameters { get; private set; } = [];

    public IReadOnlyList<string> Explanation { get; private set; } = [];

    public IReadOnlyList<string> LogRatios { get; private set; } = [];

    public virtual string RatioName => "ratio";

    /// <summary>What the report calls the model.</summary>
    protected abstract string Title { get; }

    protected virtual bool HasRatios => false;

    protected NormalPrior Prior { get; private set; } = null!;

    /// <summary>The priors of parameters other than the coefficients, in words.</summary>
    protected virtual IEnumerable<string> OtherPriors => [];

    public void Prepare(Remarks remarks)
    {
        var frame = Read(remarks);
        var outcome = ReadResponse(frame);
        var design = new Design(frame, outcome);
        var names = design.Matrix.Names;
        Prior =
            new(PriorMean.Resolve(names, 0, "priorMean"), PriorSd.Resolve(names, double.PositiveInfinity, "priorSd"));
        var isCollinear = Collinearity.Check(design, Prior, remarks);
        CheckPosterior(design, isCollinear, remarks);
        var mode = FindMode(design);
        new InfluenceCheck(design, Prior, mode, FindMode).Run(remarks);
        PriorCheck.Run(design, Prior, mode, isCollinear, remarks);
        Parameters =
        [
            .. names.Zip(mode.Coefficients, (name, value) => new Parameter(name) { Initial = value }),
            .. Keep(design, mode, remarks),
        ];

        string?[] notes =
        [
            outcome.Note,
            Assumptions.Rows(design),
            Assumptions.Sentence([.. Assumptions.Priors(Prior, names), .. OtherPriors]),
            Assumptions.Baselines(design.Matrix.Contrasted),
        ];
        Explanation = [$"{Title}: {Formula}", .. notes.OfType<string>()];
        LogRatios = HasRatios ? Assumptions.Slopes(design.Matrix) : [];
        Explanation.Skip(1).ToList().ForEach(remarks.Note);
    }

    public double LogDensity(ReadOnlySpan<double> point) => LogDensity(point, gradient: []);

    /// <summary>An empty <paramref name="gradient"/> asks for the density alone.</summary>
    public abstract double LogDensity(ReadOnlySpan<double> point, Span<double> gradient);

    /// <summary>Those of the complete rows that say something.</summary>
    protected virtual int[] InformativeRows(ModelFrame frame, Remarks remarks) => frame.Rows;

    protected abstract Outcome ReadResponse(ModelFrame frame);

    /// <summary>Refuses a model that has no posterior.</summary>
    protected abstract void CheckPosterior(Design design, bool isCollinear, Remarks remarks);

    protected abstract Mode FindMode(Design design);

    /// <summary>Keeps what the density needs, and returns the parameters that follow the coefficients.</summary>
    protected abstract IReadOnlyList<Parameter> Keep(Design design, Mode mode, Remarks remarks);

    private ModelFrame Read(Remarks remarks)
    {
        var data = Data.InSheet(Sheet);
        var formula = FormulaParser.Parse(Formula, data);
        if (formula.Groups.Count > 0)
        {
            throw new InputException("formula", "has a group term, which needs the target \"regression\".");
        }

        return new(formula, data, Naming.Plain, remarks, all => InformativeRows(all, remarks));
    }
}
