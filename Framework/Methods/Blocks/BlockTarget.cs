using Poise.Sampling;
using Poise.Sampling.Evaluations;
using Poise.Spaces;

namespace Poise.Methods.Blocks;

/// <summary>
/// A target as a function of one block. Its log weight is that of the whole point, and so carries over.
/// </summary>
/// <param name="space">The outer chain's space.</param>
/// <param name="indices">The block's coordinates.</param>
/// <param name="whole">The outer chain's free point. The block's own coordinates are overwritten by each call.</param>
internal abstract class BlockTarget(ParameterSpace space, int[] indices, double[] whole) : InnerTarget(space, indices)
{
    protected int[] Indices { get; } = indices;

    /// <summary>The sampler of a block within a chain whose point is <paramref name="whole"/>.</summary>
    public static Sampler Sampler(
        Setting outer, TargetView view, double[] whole, int[] indices, Mover mover, Named<IAcceptanceRule> rule)
    {
        var flipsCoins = rule.Plugin is IBernoulliFactory;
        BlockTarget target = flipsCoins
            ? new BlockCoins(view, (ICoinTarget)outer.Target.Plugin, indices, whole)
            : new BlockDensity(view, indices, whole);

        // A surrogate spares nothing where the coin stays put, nor to a mover that evaluates the target on its way.
        var isCostly = mover is { Plugin: IProposal, NeedsGradient: false }
            && (flipsCoins || outer.Weight != Weight.Bound);
        var setting = new Setting(new(outer.Target.Name, target), rule)
        {
            MaxRounds = outer.MaxRounds,
            NewScreen = isCostly && outer.NewScreen is { } newScreen ? () => target.Within(newScreen()) : null,
            CountsEvaluations = isCostly && outer.CountsEvaluations,
        };
        return new(setting, mover);
    }

    protected override ReadOnlySpan<double> Whole(ReadOnlySpan<double> point)
    {
        for (var i = 0; i < Indices.Length; i++)
        {
            whole[Indices[i]] = point[i];
        }

        return whole;
    }

    private Screen Within(Screen screen) => point => screen(Whole(point));
}

/// <summary>
/// A block under an acceptance function: it sees the density, its estimate, or a bound whose coin stays put.
/// </summary>
internal sealed class BlockDensity(TargetView view, int[] indices, double[] whole)
    : BlockTarget(view.Space, indices, whole), IGradientTarget
{
    private readonly double[] _gradient = new double[view.Dimension];

    public double LogDensity(ReadOnlySpan<double> point) => view.LogWeight(Whole(point));

    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient)
    {
        var logDensity = view.LogDensity(Whole(point), _gradient);
        for (var i = 0; i < Indices.Length; i++)
        {
            gradient[i] = _gradient[Indices[i]];
        }

        return logDensity;
    }
}

/// <summary>A block under a factory.</summary>
internal sealed class BlockCoins(TargetView view, ICoinTarget target, int[] indices, double[] whole)
    : BlockTarget(view.Space, indices, whole), IFactoredCoinTarget
{
    private readonly IFactoredCoinTarget? _factored = target as IFactoredCoinTarget;

    // A move flips the coins of two points many times, so each is mapped to the target's scale once.
    private (double[] Free, double[] Point) _newer = Unmapped(view), _older = Unmapped(view);

    public bool IsReciprocal { get; } = target.IsReciprocal;

    public int Factors => _factored?.Factors ?? 1;

    public double LogBound(ReadOnlySpan<double> point) => (IsReciprocal ? -1 : 1) * view.LogWeight(Whole(point));

    public double LogPrior(ReadOnlySpan<double> point) => throw new NotSupportedException("The whole bound is given.");

    public double LogBound(ReadOnlySpan<double> point, int factor) => _factored?.LogBound(Mapped(point), factor) ?? 0;

    public double HeadsProbability(ReadOnlySpan<double> point, RandomSource random) =>
        target.HeadsProbability(Mapped(point), random);

    public double HeadsProbability(ReadOnlySpan<double> point, int factor, RandomSource random) =>
        _factored?.HeadsProbability(Mapped(point), factor, random) ?? HeadsProbability(point, random);

    private static (double[], double[]) Unmapped(TargetView view) =>
        ([.. Enumerable.Repeat(double.NaN, view.Dimension)], new double[view.Dimension]);

    private double[] Mapped(ReadOnlySpan<double> point)
    {
        var free = Whole(point);
        if (!free.SequenceEqual(_newer.Free))
        {
            (_newer, _older) = (_older, _newer);
            if (!free.SequenceEqual(_newer.Free))
            {
                free.CopyTo(_newer.Free);
                view.Space.Constrain(free, _newer.Point);
            }
        }

        return _newer.Point;
    }
}
