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
    private long _sinceDraw;

    public SurveyFindings Survey { get; set; } = new();

    public long Step => _state.Step;

    /// <summary>Where it stands, in free coordinates.</summary>
    public double[] Position => _state.Points[0].ToArray();

    public void RunUntil(long step, CancellationToken cancellation) => chain.RunUntil(step, this, cancellation);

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
        sink.Add(_state.LogWeights[0], chain.Kernel.Statistics, _variables);
    }

    public ChainRecord Record() => new()
    {
        Scale = chain.Adaptation.Scale,
        TargetRate = chain.Adaptation.TargetRate ?? double.NaN,
        Survey = Survey,
        PathLength = _state.PathLength,
        Method = MethodRecord.Of(chain.Adaptation),
        Tally = chain.Kernel.Tally,
        Tuning = [.. chain.Adaptation.Trace],
    };

    public void Sync(Archive archive)
    {
        chain.Sync(archive);
        archive.Sync(ref _sinceDraw);
    }
}
