using Poise.Numerics;
using Poise.Persistence;
using Poise.Sampling;

namespace Poise.Tuning.Covariance;

/// <summary>
/// Keeps a spread of a chain's draws with their gradients, and makes a <see cref="FisherFit"/> to those of the last two
/// windows. Older draws are dropped, since the chain may not have reached the bulk when it made them.
/// </summary>
internal sealed class GradientWindow(Sampler sampler, Chains chains, bool learnsDirections) : ICovarianceLearner
{
    private const int FewestDraws = 5, MostPerWindow = 300;
    private const double Growth = 1.5;

    // Of a whitened coordinate with its negated gradient. It is 1 for a round Gaussian, and for nothing else.
    private const double RoundCorrelation = 0.95;

    private readonly List<double[]> _points = [], _gradients = [];

    // A trajectory must grow as long as the widest coordinate, which a single step need not.
    private readonly double _widening =
        sampler.Mover is { Tunes: Tunes.Trajectories } or { Plugin: ITrajectoryProposal } ? 0.6 : 1;
    private int _fromLastWindow;
    private long _stride = 1;

    public void BeginWindow(long length)
    {
        _points.RemoveRange(0, _fromLastWindow);
        _gradients.RemoveRange(0, _fromLastWindow);
        _fromLastWindow = _points.Count;
        _stride = 1 + (length / MostPerWindow);
    }

    public void OnStep()
    {
        if (chains.Step % _stride == 0 && (_points.Count == 0 || !chains.Points[0].SequenceEqual(_points[^1])))
        {
            _points.Add(chains.Points[0].ToArray());
            _gradients.Add(chains.Gradients![0].ToArray());
            chains.Preconditioner.Unwhiten(_gradients[^1]);
        }
    }

    public Revision EndWindow(double scaleRatio)
    {
        var unchanged = new Revision(null, 1, Growth);
        if (_points.Count < FewestDraws)
        {
            return unchanged;
        }

        var (draws, widths) = (ScoredDraws.Centred(_points, _gradients), chains.Preconditioner.Widths());
        var fit = learnsDirections ? WithDirections(draws, widths) : FisherFit.Diagonal(draws, widths);
        ScoredDraws before = draws.Whitened(chains.Preconditioner), after = draws.Whitened(fit);

        // Judged by the old preconditioner, which was not fitted to the newest draws.
        var isRound = Array.TrueForAll(before.Correlations(), correlation => correlation > RoundCorrelation);
        if (before.Misfit() <= Math.Min(after.Misfit(), FisherFit.FarFromGaussian / 2))
        {
            return isRound ? unchanged with { RoundWidth = before.Width() } : unchanged;
        }

        // Gradients that do not vary, as in a box, leave these figures NaN; the fit is then the draws' own spread.
        var learned = FisherFit.Widened(fit, after, _widening).Quickest();
        var whitened = draws.Whitened(learned);
        var factor = before.Steepness() / whitened.Steepness();
        var revision = new Revision(learned, factor > 0 && double.IsFinite(factor) ? factor : 1, Growth);
        return isRound ? revision with { RoundWidth = whitened.Width() } : revision;
    }

    public void Sync(Archive archive)
    {
        archive.Sync(ref _fromLastWindow);
        archive.Sync(ref _stride);
        var count = archive.Value(_points.Count);
        foreach (var rows in (List<double[]>[])[_points, _gradients])
        {
            rows.AddRange(Enumerable.Range(0, count - rows.Count).Select(_ => new double[chains.Target.Dimension]));
            rows.ForEach(row => archive.Sync(row.AsSpan()));
        }
    }

    // On a very thin ridge, rounding spoils a fit in the target's own coordinates, but not one in those known so far.
    private Preconditioner WithDirections(ScoredDraws draws, double[] widths)
    {
        var (fit, known) = (FisherFit.WithDirections(draws, widths), chains.Preconditioner);
        if (!known.IsThin)
        {
            return fit;
        }

        var refined = known.Times(FisherFit.WithDirections(draws.Whitened(known), [.. widths.Select(_ => 1.0)]));
        var isSpoilt = draws.Whitened(fit).Misfit() > draws.Whitened(refined).Misfit() + FisherFit.FarFromGaussian;
        return isSpoilt ? refined : fit;
    }
}
