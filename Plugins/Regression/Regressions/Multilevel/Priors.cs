using Poise.Plugins.Regression.Regressions.Families;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions.Multilevel;

/// <summary>
/// The priors of the target "regression": those given, and otherwise the weakly informative ones of rstanarm
/// (Goodrich, Gabry, Ali and Brilleman), which scale with the data.
/// </summary>
internal sealed class Priors
{
    // In standard deviations of the response for each of a predictor.
    private const double Width = 2.5;

    // The degrees of freedom are gamma(2, 0.1), after Juárez and Steel (2010).
    private const double NuScale = 10;

    private readonly Design _design;
    private readonly Family _family;
    private readonly IReadOnlyList<Block> _blocks;
    private readonly Dictionary<string, double> _scales;

    public Priors(Design design, Family family, IReadOnlyList<Block> blocks, PriorOptions given)
    {
        (_design, _family, _blocks) = (design, family, blocks);
        var (matrix, names) = (design.Matrix, design.Matrix.Names);
        var (centres, spreads) = design.ColumnMoments();
        var (level, spread) = family.HasSigma ? ResponseMoments(design) : (0, 1);

        // Without an intercept the coefficients have to carry the response's level too.
        var unit = matrix.HasIntercept ? spread : double.Hypot(level, spread);
        double[] means = [.. names.Select((_, j) => j == 0 && matrix.HasIntercept ? level : 0)];
        double[] deviations = [.. spreads.Select(size => Width * unit / (size > 0 ? size : 1))];
        Coefficients = new(
            Resolve(given.Mean, names, means, "priorMean"),
            Resolve(given.Sd, names, deviations, "priorSd"),
            matrix.HasIntercept ? centres : null);
        Origin = matrix.HasIntercept ? [0, .. centres.Skip(1)] : new double[names.Count];

        string[] scaled = [.. family.Parameters.Concat(blocks.Select(block => block.Label)).Distinct()];
        var defaults = Array.ConvertAll(scaled, name => name switch
        {
            Family.Sigma => spread,
            Family.Nu => NuScale,
            _ => 1,
        });
        _scales = scaled.Zip(Resolve(given.Scale, scaled, defaults, "priorScale")).ToDictionary();
    }

    public NormalPrior Coefficients { get; }

    /// <summary>
    /// What is subtracted from each column of the design: its mean, if there is an intercept to take that up.
    /// </summary>
    public double[] Origin { get; }

    /// <summary>Each prior, with what it is for.</summary>
    public IEnumerable<string> Words =>
    [
        .. Assumptions.Priors(Coefficients, _design.Matrix.Names),
        .. _family.Parameters.Select(name => $"{WordsOf(name)} for {name}"),
        .. _blocks.Select(WordsOf).Distinct(),
    ];

    /// <summary>Of a family's parameter, or of the size of the effects of a grouping.</summary>
    public double ScaleOf(string name) => _scales[name];

    private static double[] Resolve(
        ParameterValues? given, IReadOnlyList<string> names, double[] defaults, string option) =>
        given is null
            ? defaults
            : [.. given.Resolve(names, double.NaN, option).Select((set, i) => double.IsNaN(set) ? defaults[i] : set)];

    private static (double Mean, double Deviation) ResponseMoments(Design design)
    {
        var values = Array.ConvertAll(design.Places, i => design.Response[i] - design.Offsets[i]);
        var (mean, deviation) = MathNet.Numerics.Statistics.ArrayStatistics.MeanStandardDeviation(values);
        return (mean, deviation > 0 ? deviation : 1);
    }

    private string WordsOf(string parameter) => parameter == Family.Nu
        ? $"gamma(2, rate {Phrases.Rough(1 / ScaleOf(parameter))})"
        : new ExponentialPrior(ScaleOf(parameter)).Words;

    private string WordsOf(Block block)
    {
        var size = new ExponentialPrior(ScaleOf(block.Label)).Words + (_family.HasSigma ? " × sigma" : "");
        return block.HasCorrelations
            ? $"{size} for the root mean square of the sds by {block.Label}, "
                + "with flat shares of the variance and LKJ(1) correlations"
            : $"{size} for {(block.Width == 1 ? "the" : "each")} sd by {block.Label}";
    }
}
