using MathNet.Numerics.LinearAlgebra;
using Poise.Numerics;
using Poise.Persistence;
using Poise.Tuning;
using Poise.Tuning.Starts;

namespace Poise.Methods.Tempering;

/// <summary>What the search tells tempering of a target. A chain stores it, so that resuming needs no search.</summary>
/// <param name="Local">The covariance within a mode.</param>
/// <param name="Wide">A Gaussian that reaches far beyond all that was found, or that describes the prior.</param>
/// <param name="Modes">Gaussians at each mode that holds any mass.</param>
internal sealed record Terrain(Preconditioner Local, WeightedGaussian Wide, WeightedGaussian[] Modes)
{
    // The wide Gaussian's standard deviation, in those of the widest mode.
    private const double Reach = 10;

    // A mode's mass is only estimated, so each keeps some weight.
    private const double SmallestShare = 1e-6, EvenShare = 0.1;
    private const int MostModes = 24;

    private const double GaussianError = 0.1;
    private static readonly (double Width, double Share)[] Layers = [(1, 0.5), (1.6, 0.3), (2.5, 0.2)];

    public bool HasSeveralModes => Modes.Any(mode => !mode.Centre.SequenceEqual(Modes[0].Centre));

    public static Terrain Blank(int dimension) =>
        new(Preconditioner.Identity(dimension), WeightedGaussian.Blank(dimension), []);

    /// <param name="survey">What was found.</param>
    /// <param name="start">The chain's start, which stands in for a mode where none was.</param>
    /// <param name="local">The covariance that the chain would begin with.</param>
    /// <param name="prior">The prior's place and spread, if that is the reference.</param>
    public static Terrain Of(Survey survey, double[] start, Preconditioner local, WeightedGaussian? prior)
    {
        // A rough target has no smooth tops, only the basins that its climbs reached.
        var tops = survey.Modes.Count > 0 ? survey.Modes : survey.Regions().ConvertAll(
            basin => new Mode(basin.Centre, basin.LogWeight, basin.Factor, basin.LogMass, Error: 0));
        double Mass(Mode mode) => Math.Exp(mode.LogMass - tops[0].LogMass);
        var found = tops.Where(mode => Mass(mode) > SmallestShare).Take(MostModes).ToList();
        var total = found.Sum(Mass);
        double Weight(Mode mode) => double.Lerp(Mass(mode) / total, 1.0 / found.Count, EvenShare);
        WeightedGaussian[] modes = [.. found.SelectMany(mode => Gaussians(mode, Weight(mode)))];
        return new(local, prior ?? Covering(modes.Length > 0 ? modes : [new(1, start, survey.Sizes ?? local)]), modes);
    }

    /// <summary>The β below which the wide reference outweighs the target in every direction.</summary>
    public double HottestBeta() =>
        Math.Clamp(
            Local.Widths().Zip(Wide.Factor.Widths(), (own, wide) => own * own / (wide * wide)).Min(), 1e-30, 0.1);

    /// <summary>
    /// The covariance to expect at β on the way to the wide reference: precisions mix as log densities do.
    /// </summary>
    public Preconditioner FactorAt(double beta)
    {
        var (dimension, wide) = (Local.Dimension, Wide.Factor.Widths());
        var widened = Preconditioner.Diagonal(
            [.. Local.Widths().Zip(
                wide, (own, far) => 1 / Math.Sqrt((beta / (own * own)) + ((1 - beta) / (far * far))))]);
        if (dimension > TuningPlan.LargestDenseByDefault)
        {
            return widened;
        }

        var axes =
            Matrix<double>.Build.DenseOfColumnArrays(Local.Columns()).MapIndexed((i, _, element) => element / wide[i]);
        var precision =
            (beta * Matrix<double>.Build.DenseIdentity(dimension)) + ((1 - beta) * axes.TransposeThisAndMultiply(axes));
        var covariance = precision.Inverse();
        return Preconditioner.FromCovariance(dimension, (i, j) => covariance[i, j]) is { } whitened
            ? Local.Times(whitened)
            : widened;
    }

    public Terrain Sync(Archive archive)
    {
        var (local, wide, count) = (Local.Sync(archive), Wide.Sync(archive), archive.Value(Modes.Length));
        var modes = archive.IsLoading ? Enumerable.Repeat(WeightedGaussian.Blank(Local.Dimension), count) : Modes;
        return new(local, wide, [.. modes.Select(mode => mode.Sync(archive))]);
    }

    // The curvature at the top understates heavy tails, so a mode that is not quite Gaussian gets wider copies too.
    private static IEnumerable<WeightedGaussian> Gaussians(Mode mode, double weight) =>
        from layer in mode.Error < GaussianError ? [(1, 1)] : Layers
        let stretch = Preconditioner.Diagonal([.. mode.Point.Select(_ => layer.Width)])
        select new WeightedGaussian(weight * layer.Share, mode.Point, mode.Factor.Times(stretch));

    private static WeightedGaussian Covering(WeightedGaussian[] modes)
    {
        var widths = Array.ConvertAll(modes, mode => mode.Factor.Widths());
        double[] centre = new double[widths[0].Length], spread = new double[centre.Length];
        for (var i = 0; i < centre.Length; i++)
        {
            var (low, high) = (modes.Min(mode => mode.Centre[i]), modes.Max(mode => mode.Centre[i]));
            (centre[i], spread[i]) = ((low + high) / 2, ((high - low) / 2) + (Reach * widths.Max(width => width[i])));
        }

        return new(1, centre, Preconditioner.Diagonal(spread));
    }
}
