using Poise.Persistence;
using Poise.Sampling;

namespace Poise.Tuning;

/// <summary>
/// Tunes the length of an <see cref="ITrajectoryProposal"/>'s path, to the largest jumps for their cost.
/// </summary>
internal sealed class PathTuner(Chains chains)
{
    private const double LongestPath = 100;

    private readonly JumpSearch _search = new(trialsPerRound: 8);
    private double _length = chains.PathLength;
    private long _gradients;

    public void Update(double squaredJump)
    {
        // ESS grows faster than the squared jump, so the cost counts by its root.
        var gradients = chains.Tallies[0].GradientEvaluations;
        _length *= Math.Exp(_search.Update(squaredJump, Math.Sqrt(gradients - _gradients)));
        _length = Math.Min(Math.Max(_length, chains.StepSizes[0]), LongestPath);
        _gradients = gradients;
    }

    public void Restart() => _search.Restart();

    public void Apply(bool isSearching) =>
        chains.PathLength = _length * (isSearching ? Math.Exp(_search.LogMultiple) : 1);

    public void Sync(Archive archive)
    {
        _search.Sync(archive);
        archive.Sync(ref _length);
        archive.Sync(ref _gradients);
    }
}
