using Poise.Persistence;
using Poise.Sampling;
using Poise.Sampling.Decisions;
using Poise.Spaces;
using Poise.Tuning.Records;

namespace Poise.Methods.Tempering;

/// <summary>
/// The rungs from the target to a reference, which is drawn from exactly. Pair k is rung k and the next hotter one.
/// Even and odd pairs take turns, so a replica keeps its direction until a swap is rejected (Syed, Bouchard-Côté,
/// Deligiannidis and Doucet 2022).
/// </summary>
/// <param name="index">Its place among the chain's ladders.</param>
/// <param name="rungs">The chain of the target itself, which ladders share, and then ever hotter ones.</param>
/// <param name="reference">The hot end.</param>
/// <param name="setting">The target, and the rule that decides swaps.</param>
internal sealed class Ladder(int index, Rung[] rungs, Reference reference, Setting setting)
{
    private readonly TargetView _view = setting.NewView();
    private readonly CheckedFunction _function = new(setting.Rule);
    private readonly Spacing _spacing = new(rungs.Length);
    private Replica _fresh = new(setting.Dimension);

    public LadderRecord Record { get; } = new(rungs.Length);

    public ReadOnlySpan<Rung> HotRungs => rungs.AsSpan(1);

    /// <summary>Offers a swap to every second pair.</summary>
    /// <param name="step">The steps taken before this one.</param>
    /// <param name="isWarm">Whether warm-up is over.</param>
    /// <param name="random">The step's randomness.</param>
    /// <param name="all">The chain's ladders, since a trip that began on one may end on another.</param>
    public void Swap(long step, bool isWarm, RandomSource random, Ladder[] all)
    {
        for (var pair = (int)((step + index) % 2); pair < rungs.Length; pair += 2)
        {
            var hotter = pair + 1 < rungs.Length ? rungs[pair + 1] : null;
            var (cold, hot) = (rungs[pair].Replica, hotter?.Replica ?? Drawn(random));
            if (pair == 0)
            {
                cold.LogReference = reference.LogDensity(cold.Point, gradient: []);
            }

            var gap = Beta(pair) - Beta(pair + 1);
            var logRatio = double.IsFinite(cold.Excess + hot.Excess)
                ? gap * (hot.Excess - cold.Excess)
                : double.NegativeInfinity;
            var swaps = random.NextUniform() < _function.Probability(logRatio);
            if (isWarm)
            {
                Record.Add(pair, swaps, gap * cold.Excess, gap * hot.Excess);
            }
            else
            {
                _spacing.Add(pair, logRatio);
            }

            if (!swaps)
            {
                continue;
            }

            rungs[pair].Receive(hot);
            hotter?.Receive(cold);
            if (hotter is null)
            {
                _fresh = cold;
                if (isWarm && cold is { HasCooled: true, Origin: not Replica.NoLadder })
                {
                    all[cold.Origin].Record.RoundTrips++;
                }
            }
        }
    }

    /// <summary>Moves the temperatures so that all pairs would reject equally often.</summary>
    public void Respace()
    {
        var betas = _spacing.Even([.. Enumerable.Range(0, rungs.Length).Select(Beta)]);
        for (var k = 1; k < rungs.Length; k++)
        {
            rungs[k].Target!.Beta = betas[k];
            rungs[k].Receive(rungs[k].Replica);
        }
    }

    public LadderRecord Report()
    {
        Record.Betas = [.. Enumerable.Range(0, rungs.Length).Select(Beta)];
        return Record;
    }

    public void Sync(Archive archive)
    {
        foreach (var rung in HotRungs)
        {
            rung.Sync(archive);
        }

        _spacing.Sync(archive);
        Report().Sync(archive);
    }

    private double Beta(int rung) => rung < rungs.Length ? rungs[rung].Target?.Beta ?? 1 : 0;

    private Replica Drawn(RandomSource random)
    {
        reference.Draw(random, _fresh.Point);
        _fresh.LogReference = reference.LogDensity(_fresh.Point, gradient: []);
        _fresh.LogTarget = double.IsFinite(_fresh.LogReference)
            ? _view.LogWeight(_fresh.Point)
            : double.NegativeInfinity;
        (_fresh.Origin, _fresh.HasCooled) = (index, false);
        return _fresh;
    }
}
