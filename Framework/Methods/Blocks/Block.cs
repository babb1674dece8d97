using Poise.Numerics;
using Poise.Persistence;
using Poise.Randomness;
using Poise.Sampling;
using Poise.Spaces;
using Poise.Tuning;
using Poise.Tuning.Records;

namespace Poise.Methods.Blocks;

/// <summary>The update of one block of one chain. All blocks work on one free point.</summary>
internal abstract class Block
{
    public abstract BlockRecord Record { get; }

    public virtual ReadOnlySpan<double> Statistics => [];

    /// <summary>Updates the block's part of the point, and returns the point's log weight.</summary>
    /// <param name="step">The steps that the chain has taken.</param>
    /// <param name="logWeight">The log weight before.</param>
    /// <param name="cancellation">Leaves the block as it was.</param>
    public abstract double Update(long step, double logWeight, CancellationToken cancellation);

    public virtual void AllowFor(double noiseVariance)
    {
    }

    /// <inheritdoc cref="IAdaptation.Expect"/>
    public virtual void Expect(Lazy<Preconditioner> covariance)
    {
    }

    /// <inheritdoc cref="IAdaptation.BeginAgain"/>
    public virtual void BeginAgain(Preconditioner covariance)
    {
    }

    public abstract void Sync(Archive archive);
}

/// <summary>A block with a chain of its own.</summary>
internal sealed class TunedBlock(
    TunedBlockPlan plan, AdaptiveChain chain, TargetView view, double[] whole, Xoshiro estimates) : Block
{
    private readonly int[] _indices = plan.Indices;
    private readonly double[] _point = new double[plan.Indices.Length];

    public override ReadOnlySpan<double> Statistics => chain.Kernel.Statistics;

    public override BlockRecord Record => new()
    {
        Scale = chain.Adaptation.Scale,
        TargetRate = chain.Adaptation.TargetRate ?? double.NaN,
        Tally = chain.Kernel.Tally,
    };

    public override double Update(long step, double logWeight, CancellationToken cancellation)
    {
        for (var i = 0; i < _indices.Length; i++)
        {
            _point[i] = whole[_indices[i]];
        }

        try
        {
            view.Noise = view.IsEstimated ? estimates.Child(step) : default;
            chain.Relocate(_point, logWeight);
            chain.Advance(cancellation);
            return chain.State.LogWeights[0];
        }
        finally
        {
            // Each evaluation has left its candidate there.
            for (var i = 0; i < _indices.Length; i++)
            {
                whole[_indices[i]] = chain.State.Points[0][i];
            }
        }
    }

    public override void AllowFor(double noiseVariance) => chain.Adaptation.AllowFor(noiseVariance);

    public override void Expect(Lazy<Preconditioner> covariance) =>
        chain.Adaptation.Expect(new(() => plan.Conditional(covariance.Value)));

    public override void BeginAgain(Preconditioner covariance) =>
        chain.Adaptation.BeginAgain(plan.Conditional(covariance));

    public override void Sync(Archive archive) => chain.Sync(archive);
}

/// <summary>A block that the target draws. That is no choice between two states, so no rule has a say.</summary>
internal sealed class ExactBlock(
    ExactBlockPlan plan, Setting setting, TargetView view, double[] whole, long warmup, Xoshiro stream)
    : Block
{
    private readonly IConditionalTarget _target = (IConditionalTarget)setting.Target.Plugin;
    private readonly RandomSource _random = new(0);
    private readonly double[] _point = new double[setting.Dimension], _free = new double[setting.Dimension];

    public override BlockRecord Record { get; } = new();

    public override double Update(long step, double logWeight, CancellationToken cancellation)
    {
        _random.Restart(stream.Child(step));
        setting.Space.Constrain(whole, _point);
        try
        {
            _target.DrawBlock(plan.Block, _random, _point);
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw setting.Target.Threw(error, $" at {setting.Space.Describe(whole)}");
        }

        setting.Space.Free(_point, _free);
        for (var i = 0; i < whole.Length; i++)
        {
            _free[i] = plan.Indices.AsSpan().BinarySearch(i) >= 0 ? _free[i] : whole[i];
        }

        // A draw that has rounded onto a bound is turned down, as a proposal would be. It is reported with those.
        var drawn = _free.AsSpan().ContainsAny(double.NaN, double.PositiveInfinity, double.NegativeInfinity)
            ? double.NaN
            : view.LogWeight(_free);
        if (!double.IsFinite(drawn))
        {
            Record.Tally.FirstInvalid = Record.Tally.Invalid++ == 0 ? [.. _point] : Record.Tally.FirstInvalid;
            return logWeight;
        }

        Record.Tally.Accepted += step >= warmup ? 1 : 0;
        _free.CopyTo(whole, 0);
        return drawn;
    }

    public override void Sync(Archive archive) => Record.Tally.Sync(archive);
}
