using Poise.Persistence;
using Poise.Sampling;
using Poise.Tuning;
using Poise.Tuning.Records;

namespace Poise.Units;

/// <summary>
/// One chain of a sample: it warms up, then hands every <paramref name="thin"/>-th point to <paramref name="sink"/>.
/// </summary>
internal sealed class SampleChain(AdaptiveChain chain, long thin, IDrawSink sink) : IObserver
{
    private readonly Chains _state = chain.State;
    private readonly double[] _variables = new double[chain.State.Target.Space.Variables.Count];
    private bool _areVariablesCurrent;
    private long _sinceDraw, _draws;
    private double _logWeights;

    public SurveyFindings Survey { get; set; } = new();

    public Rescue Rescue { get; init; } = Rescue.None(chain.State.Target.Dimension);

    public long Step => _state.Step;

    /// <summary>Where it stands, in free coordinates.</summary>
    public double[] Position => _state.Points[0].ToArray();

    public void RunUntil(long step, CancellationToken cancellation)
    {
        Rescue.WatchUntil(chain, step, cancellation);
        chain.RunUntil(step, this, cancellation);
    }

    public void OnMove(int lane, ReadOnlySpan<double> from, ReadOnlySpan<double> to) => _areVariablesCurrent = false;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OnStep()
    {
        if (++_sinceDraw < thin)
        {
            return;
        }

        if (!_areVariablesCurrent)
        {
            _state.Target.Variables(_state.Points[0]).CopyTo(_variables);
        }

        (_sinceDraw, _areVariablesCurrent) = (0, true);
        (_draws, _logWeights) = (_draws + 1, _logWeights + _state.LogWeights[0]);
        sink.Add(_state.LogWeights[0], chain.Kernel.Statistics, _variables);
    }

    public ChainRecord Record() => new()
    {
        Scale = chain.Adaptation.Scale,
        TargetRate = chain.Adaptation.TargetRate ?? double.NaN,
        Survey = Survey,
        Restarts = Rescue.Restarts,
        MeanLogWeight = _logWeights / _draws,
        PathLength = _state.PathLength,
        Method = MethodRecord.Of(chain.Adaptation),
        Tally = chain.Kernel.Tally,
        Tuning = [.. chain.Adaptation.Trace],
    };

    public void Sync(Archive archive)
    {
        chain.Sync(archive);
        archive.Sync(ref _sinceDraw);
        if (archive.Version > 2)
        {
            (_draws, _logWeights) = (archive.Value(_draws), archive.Value(_logWeights));
            Rescue.Sync(archive);
        }
        else
        {
            _logWeights = double.NaN;
        }
    }
}
