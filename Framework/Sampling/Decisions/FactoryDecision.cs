using Poise.Spaces;

namespace Poise.Sampling.Decisions;

/// <summary>Lets a Bernoulli factory decide, and counts what that costs.</summary>
internal sealed class FactoryDecision : Decision, ICoinPair
{
    private readonly Setting _setting;
    private readonly Chains _chains;
    private readonly StepNoise _noise;
    private readonly IBernoulliFactory _factory;
    private readonly ICoinTarget _target;
    private readonly IFactoredCoinTarget? _factored;
    private readonly bool _isReciprocal;
    private readonly Coins _coins;
    private readonly double[] _current, _proposed;
    private readonly (long Rounds, long Flips)[] _costs;

    public FactoryDecision(Setting setting, Chains chains, StepNoise noise)
    {
        (_setting, _chains, _noise) = (setting, chains, noise);
        _factory = (IBernoulliFactory)setting.Rule.Plugin;
        _target = (ICoinTarget)setting.Target.Plugin;
        _factored = _target as IFactoredCoinTarget;
        _isReciprocal = _target.IsReciprocal;
        _coins = new Coins(this, new RandomSource(0)) { MaxRounds = setting.MaxRounds };
        (_current, _proposed) = (new double[setting.Dimension], new double[setting.Dimension]);
        _costs = new (long, long)[chains.Lanes];
    }

    public int Factors => _factored?.Factors ?? 1;

    public override int Decide(Candidates candidates, int[] accepted, CancellationToken cancellation)
    {
        var count = 0;
        for (var i = 0; i < candidates.Count; i++)
        {
            _coins.Begin(candidates.LogRatios[i], cancellation);
            if (double.IsFinite(candidates.LogRatios[i])
                && Accepts(_chains.Points[candidates.FirstLane + i], candidates.Points[i]))
            {
                accepted[count++] = i;
            }

            _costs[i] = (_coins.Rounds, _coins.Flips);
        }

        for (var i = 0; i < candidates.Count; i++)
        {
            var tally = _chains.Tallies[candidates.FirstLane + i];
            tally.Rounds.Add(_costs[i].Rounds);
            tally.Flips.Add(_costs[i].Flips);
        }

        return count;
    }

    public double LogBoundRatioOf(int factor)
    {
        try
        {
            // How the ratio is shared out bears on the cost alone, so a part that is not finite is left to the rest.
            var ratio = _factored is null
                ? 0
                : _factored.LogBound(_proposed, factor) - _factored.LogBound(_current, factor);
            return double.IsFinite(ratio) ? ratio * (_isReciprocal ? -1 : 1) : 0;
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw _setting.Target.Threw(error, $" at {Describe(_proposed)}");
        }
    }

    public double HeadsProbability(bool proposed, int factor, RandomSource random)
    {
        var point = proposed != _isReciprocal ? _proposed : _current;
        try
        {
            var probability = _factored is null || factor == ICoinPair.Whole
                ? _target.HeadsProbability(point, random)
                : _factored.HeadsProbability(point, factor, random);
            return probability >= 0 && probability <= 1 ? probability : throw BrokenBound(point, probability);
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw _setting.Target.Threw(error, $" at {Describe(point)}");
        }
    }

    public RunException TooManyRounds() => new(
        $"\"{_setting.Rule.Name}\" reached no decision in {Wording.Count(_setting.MaxRounds, "round")} "
        + $"on the move from {Describe(_current)} to {Describe(_proposed)}. "
        + $"Cutting a factory short would bias the chain, so the run stops. {Remedy()}; or raise \"maxRounds\" "
        + "and resume.");

    private string Remedy() => (Factors > 1, _coins.HasUsedFactors) switch
    {
        (true, false) =>
            $"The coins of all {Wording.Count(Factors)} factors rarely land heads together: use \"coin-tree\"",
        (true, true) => "Some factors' coins rarely land heads, or the factors pull opposite ways: use tighter bounds, "
            + "start in the bulk with \"initial\", or screen long moves with a \"surrogate\"",
        _ => "The coins there rarely land heads: use a tighter bound, "
            + $"or \"{(_isReciprocal ? "flipped-portkey" : "portkey")}\", whose rounds are limited",
    };

    private bool Accepts(ReadOnlySpan<double> current, ReadOnlySpan<double> proposed)
    {
        _setting.Space.Constrain(current, _current);
        _setting.Space.Constrain(proposed, _proposed);
        _coins.Random.Restart(_noise.CoinGenerator);
        try
        {
            return _factory.Accepts(_coins);
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw _setting.Rule.Threw(error);
        }
    }

    private RunException BrokenBound(double[] point, double probability) => new(
        $"The bound of \"{_setting.Target.Name}\" does not hold at {Describe(point)}: "
        + $"its coin's probability is {Wording.Number(probability)}, outside [0, 1]. Correct LogBound or the coin.");

    private string Describe(double[] point) => _setting.Space.Describe(_setting.Space.Free(point));
}
