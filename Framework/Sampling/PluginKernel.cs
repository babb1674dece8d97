using Poise.Persistence;
using Poise.Randomness;
using Poise.Spaces;

namespace Poise.Sampling;

/// <summary>Runs an <see cref="IKernel"/>, which takes each lane's step on the same random numbers.</summary>
internal sealed class PluginKernel : Kernel
{
    private readonly Named<IKernel> _plugin;
    private readonly Xoshiro _stream;
    private readonly KernelLane[] _lanes;
    private readonly Action[] _steps;

    public PluginKernel(Sampler sampler, Chains chains, Xoshiro stream)
        : base(chains)
    {
        (_plugin, _stream) = (new(sampler.Mover.Name, (IKernel)sampler.Mover.Plugin), stream);
        _lanes = [.. Enumerable.Range(0, chains.Lanes).Select(lane => new KernelLane(sampler, chains, lane))];
        try
        {
            _steps = Array.ConvertAll(_lanes, _plugin.Plugin.Start);
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw _plugin.Threw(error);
        }
    }

    public override ReadOnlySpan<double> Statistics => _lanes[0].Statistics;

    public override double LogRatio => _lanes[0].LogRatio;

    public override bool HasState => _lanes[0].HasState;

    public override void Adopt(Kernel other) =>
        Array.ForEach(_lanes, lane => lane.Adopt(((PluginKernel)other)._lanes[0]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void RunUntil(long step, IObserver observer, CancellationToken cancellation)
    {
        while (Chains.Step < step)
        {
            cancellation.ThrowIfCancellationRequested();

            // A step can be interrupted, so every lane takes it before any moves.
            for (var lane = 0; lane < _lanes.Length; lane++)
            {
                _lanes[lane].Begin(_stream.Child(Chains.Step), cancellation);
                CallPlugin(lane);
            }

            foreach (var lane in _lanes)
            {
                lane.Commit(observer);
            }

            Chains.Step++;
            observer.OnStep();
        }
    }

    public override void Sync(Archive archive)
    {
        base.Sync(archive);
        Array.ForEach(_lanes, lane => lane.Sync(archive));

        // Format 2 has π/2 for a path without limit.
        if (archive.Version == 2 && Chains.PathLength == Math.PI / 2)
        {
            Chains.PathLength = double.PositiveInfinity;
        }
    }

    private void CallPlugin(int lane)
    {
        try
        {
            _steps[lane]();
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw _plugin.Threw(error, $" at {Chains.Target.Space.Describe(Chains.Points[lane])}");
        }
    }
}
