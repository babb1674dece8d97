namespace Poise.Plugins.Proposals.Nuts;

/// <summary>
/// One trajectory of multinomial NUTS (Hoffman and Gelman 2014; Betancourt 2017). Points weigh exp(−energy), and each
/// new half offers one of its points in proportion to that. The offer is taken with probability g(W_new / W_old), the
/// ratio of the halves' weights. Balance makes the flows between the halves equal, so any valid g is exact.
/// </summary>
internal sealed class Trajectory(ChainContext chain, int deepest)
{
    // A gain in log weight is cut off here, so that sums of weights stay finite. Only a chain far from the bulk meets
    // it.
    private const double LargestLogWeight = 600;

    private readonly Leapfrog _forward = new(chain), _backward = new(chain);
    private readonly Refinement _refinement = new(chain);
    private readonly Subtree _whole = new(chain.Parameters.Count);
    private readonly Subtree[] _stack =
        [.. Enumerable.Range(0, deepest).Select(_ => new Subtree(chain.Parameters.Count))];
    private double _initialEnergy, _acceptanceSum;

    public PhasePoint Sample => _whole.Sample;

    public bool HasMoved { get; private set; }

    /// <summary>The doublings that were completed.</summary>
    public int Depth { get; private set; }

    public int Steps { get; private set; }

    /// <summary>Its steps' pieces, and those that were tried.</summary>
    public int Gradients => _refinement.Gradients;

    /// <summary>Whether it was cut short by the limit on its depth.</summary>
    public bool IsSaturated { get; private set; }

    /// <summary>The most that the energy rose above its initial value; +∞ where it could not be computed.</summary>
    public double LargestError { get; private set; }

    public bool HasDiverged => LargestError > Refinement.DivergentEnergy;

    /// <summary>The mean of min(1, z) over its points. One that took several pieces counts as 0.</summary>
    public double Acceptance => _acceptanceSum / Steps;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Build(int maxDepth)
    {
        var (stepSize, random) = (chain.StepSize, chain.Random);
        _forward.Begin();
        _backward.Become(_forward);
        _whole.Become(_forward.Point, _forward.Momentum, weight: 1);
        (_initialEnergy, _acceptanceSum, LargestError) = (_forward.Point.Energy, 0, 0);
        (Depth, Steps, _refinement.Gradients, HasMoved, IsSaturated) = (0, 0, 0, false, false);
        for (var wasForward = true; Depth < maxDepth;)
        {
            var isForward = random.NextUniform() < 0.5;
            if (isForward != wasForward)
            {
                _whole.Reverse();
            }

            wasForward = isForward;
            if (!BuildHalf(isForward ? _forward : _backward, isForward ? stepSize : -stepSize, random))
            {
                return;
            }

            Depth++;
            var accepts = chain.Accepts(Math.Log(_stack[0].Weight / _whole.Weight));
            HasMoved |= accepts;
            if (_whole.Join(_stack[0], accepts))
            {
                return;
            }
        }

        IsSaturated = true;
    }

    /// <summary>
    /// Leaves 2^depth new points at the bottom of the stack. False if a step fails or any part turns.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool BuildHalf(Leapfrog end, double time, RandomSource random)
    {
        var height = 0;
        for (var count = 1; count <= 1 << Depth; count++)
        {
            var isTaken = _refinement.Step(end, time);
            Steps++;
            var error = double.IsFinite(end.Point.Energy) ? end.Point.Energy - _initialEnergy : double.PositiveInfinity;

            // A step that cannot be taken back is no divergence, but warm-up is to make it as rare as one.
            var failure = isTaken ? error : Math.Max(_refinement.Range, Refinement.DivergentEnergy);
            LargestError = Math.Max(LargestError, failure);
            if (HasDiverged || !isTaken)
            {
                return false;
            }

            var weight = Math.Exp(Math.Min(-error, LargestLogWeight));
            _acceptanceSum += _refinement.Pieces == 1 ? Math.Min(1, weight) : 0;
            _stack[height++].Become(end.Point, end.Momentum, weight);

            // As in binary counting, each carry joins two subtrees of one size.
            for (var carries = count; carries % 2 == 0; carries /= 2)
            {
                height--;
                Subtree earlier = _stack[height - 1], later = _stack[height];
                if (earlier.Join(later, random.NextUniform() * (earlier.Weight + later.Weight) < later.Weight))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
