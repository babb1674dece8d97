namespace Poise;

/// <summary>
/// The two coins of one move, whose ratio is z = exp(<see cref="LogBoundRatio"/>)·p(proposed)/p(current). For a
/// reciprocal target the framework swaps the coins, so that this still holds.
/// </summary>
public sealed class Coins
{
    private readonly ICoinPair _pair;
    private readonly (int Index, double LogBoundRatio)[] _factors;
    private CancellationToken _cancellation;

    internal Coins(ICoinPair pair, RandomSource random)
    {
        _pair = pair;
        _factors = new (int, double)[pair.Factors];
        Random = random;
    }

    /// <summary>
    /// The log of the known part of the ratio: the bounds, the Jacobian and the proposal's correction. It is finite.
    /// </summary>
    public double LogBoundRatio { get; private set; }

    /// <summary>The factory's own randomness.</summary>
    public RandomSource Random { get; }

    /// <summary>
    /// How many factors the ratio has, each with two coins of its own: 1 unless the target is an
    /// <see cref="IFactoredCoinTarget"/>. They count from 0, in an order that is shuffled for each move.
    /// </summary>
    public int Factors => _factors.Length;

    internal long Rounds { get; private set; }

    internal long Flips { get; private set; }

    internal bool HasUsedFactors { get; private set; }

    internal long MaxRounds { get; init; } = long.MaxValue;

    /// <summary>
    /// Counts a round. Past the run's limit, or on an interruption, it throws; let the exception pass.
    /// </summary>
    public void BeginRound()
    {
        _cancellation.ThrowIfCancellationRequested();
        if (++Rounds > MaxRounds)
        {
            throw _pair.TooManyRounds();
        }
    }

    /// <summary>Flips the proposed point's coin; true is heads.</summary>
    public bool FlipProposed() => Flip(proposed: true, ICoinPair.Whole);

    /// <summary>Flips the current point's coin; true is heads.</summary>
    public bool FlipCurrent() => Flip(proposed: false, ICoinPair.Whole);

    /// <summary>Flips one factor's coin at the proposed point.</summary>
    public bool FlipProposed(int factor) => Flip(proposed: true, Factor(factor).Index);

    /// <summary>Flips one factor's coin at the current point.</summary>
    public bool FlipCurrent(int factor) => Flip(proposed: false, Factor(factor).Index);

    /// <summary>
    /// One factor's part of <see cref="LogBoundRatio"/>: that of its own bounds, and an equal share of the rest.
    /// </summary>
    public double LogBoundRatioOf(int factor) => Factor(factor).LogBoundRatio;

    internal void Begin(double logBoundRatio, CancellationToken cancellation)
    {
        LogBoundRatio = logBoundRatio;
        _cancellation = cancellation;
        Rounds = Flips = 0;
        HasUsedFactors = false;
    }

    private bool Flip(bool proposed, int factor)
    {
        _cancellation.ThrowIfCancellationRequested();
        Flips++;
        return Random.NextUniform() < _pair.HeadsProbability(proposed, factor, Random);
    }

    private (int Index, double LogBoundRatio) Factor(int factor)
    {
        if (!HasUsedFactors)
        {
            Deal();
        }

        return _factors[factor];
    }

    // Neighbouring observations often favour the same point, and groups that pull opposite ways are slow to agree.
    private void Deal()
    {
        var rest = LogBoundRatio;
        for (var i = 0; i < _factors.Length; i++)
        {
            var (place, own) = ((int)(Random.NextUniform() * (i + 1)), _pair.LogBoundRatioOf(i));
            _factors[i] = _factors[place];
            _factors[place] = (i, own);
            rest -= own;
        }

        foreach (ref var factor in _factors.AsSpan())
        {
            factor.LogBoundRatio += rest / _factors.Length;
        }

        HasUsedFactors = true;
    }
}
