using Poise.Numerics;
using Poise.Persistence;
using Poise.Sampling;
using Poise.Tuning;
using Poise.Tuning.Records;

namespace Poise.Methods.Blocks;

/// <summary>A step that updates each block in turn.</summary>
/// <param name="chains">The whole chain.</param>
/// <param name="blocks">Its blocks.</param>
/// <param name="whole">The point that they work on.</param>
/// <param name="columns">Where their statistics go.</param>
internal sealed class BlockKernel(Chains chains, Block[] blocks, double[] whole, BlockColumns columns) : Kernel(chains)
{
    private readonly double[] _statistics = new double[columns.Names.Length];

    // A step can be interrupted between blocks. The chain's own point changes only when all have had their turn.
    private int _next;
    private double _logWeight;

    public override ReadOnlySpan<double> Statistics => _statistics;

    public override double LogRatio => double.NaN;

    public override Tally Tally => Tally.OfParts([.. blocks.Select(block => block.Record.Tally)]);

    public override void RunUntil(long step, IObserver observer, CancellationToken cancellation)
    {
        while (Chains.Step < step)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_next == 0)
            {
                Chains.Points[0].CopyTo(whole);
                _logWeight = Chains.LogWeights[0];
                Array.Clear(_statistics);
            }

            for (; _next < blocks.Length; _next++)
            {
                _logWeight = blocks[_next].Update(Chains.Step, _logWeight, cancellation);
                columns.Write(_next, blocks[_next].Statistics, _statistics);
            }

            if (!Chains.Points[0].SequenceEqual(whole))
            {
                observer.OnMove(0, Chains.Points[0], whole);
                whole.CopyTo(Chains.Points[0]);
            }

            (Chains.LogWeights[0], _next) = (_logWeight, 0);
            Chains.Step++;
            observer.OnStep();
        }
    }

    public override void Sync(Archive archive)
    {
        base.Sync(archive);
        archive.Sync(whole.AsSpan());
        archive.Sync(ref _next);
        archive.Sync(ref _logWeight);
        archive.Sync(archive.Version > 2 ? _statistics.AsSpan() : []);
        Array.ForEach(blocks, block => block.Sync(archive));
    }
}

/// <summary>Each block warms up by itself, so this only passes things on.</summary>
internal sealed class BlockAdaptation(Block[] blocks, long steps) : IAdaptation
{
    public long Steps => steps;

    public double Scale => double.NaN;

    public double? TargetRate => null;

    public IReadOnlyList<TuningPoint> Trace => [];

    public void AllowFor(double noiseVariance) => Array.ForEach(blocks, block => block.AllowFor(noiseVariance));

    public void Expect(Lazy<Preconditioner> covariance) => Array.ForEach(blocks, block => block.Expect(covariance));

    public void BeginAgain(Preconditioner covariance) => Array.ForEach(blocks, block => block.BeginAgain(covariance));

    public void Report(MethodRecord record) => record.Blocks.AddRange(blocks.Select(block => block.Record));

    public void Sync(Archive archive)
    {
    }
}
