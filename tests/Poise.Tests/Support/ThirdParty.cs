namespace Poise.Tests.Support;

internal sealed class FunctionOf(Func<double, double> probability) : IAcceptanceFunction
{
    public double Probability(double logRatio) => probability(logRatio);
}

/// <summary>Multiplies each coordinate by a log-normal factor. It is right when <paramref name="correctionSign"/> is 1.</summary>
internal sealed class LogNormalWalk(double correctionSign = 1) : IProposal
{
    public double Propose(Move move)
    {
        var logCorrection = 0.0;
        for (var i = 0; i < move.Current.Length; i++)
        {
            move.Proposed[i] *= Math.Exp(move.StepSize * move.Noise[i]);
            logCorrection += move.StepSize * move.Noise[i];
        }

        return correctionSign * logCorrection;
    }
}

/// <summary>Gamma(3, 1) with no declared bounds, by its density and by a coin.</summary>
internal sealed class GammaThree : IDensityTarget, ICoinTarget
{
    public IReadOnlyList<Parameter> Parameters { get; } = [new("x") { Initial = 2 }];

    public double LogDensity(ReadOnlySpan<double> point) => point[0] > 0 ? (2 * Math.Log(point[0])) - point[0] : double.NegativeInfinity;

    public double LogBound(ReadOnlySpan<double> point) => LogDensity(point) - Math.Log(Heads(point[0]));

    public double HeadsProbability(ReadOnlySpan<double> point, RandomSource random) => random.NextUniform() < Heads(point[0]) ? 1 : 0;

    private static double Heads(double x) => x < 3 ? 0.9 : 0.4;
}

/// <summary>A standard normal bound, with any coin.</summary>
internal sealed class CoinOf(Func<double, double> heads) : ICoinTarget
{
    public IReadOnlyList<Parameter> Parameters { get; } = [new("x") { Initial = 0 }];

    public double LogBound(ReadOnlySpan<double> point) => -point[0] * point[0] / 2;

    public double HeadsProbability(ReadOnlySpan<double> point, RandomSource random) => heads(point[0]);
}

/// <summary>Calls back on the reporting thread, which <see cref="Progress{T}"/> does not.</summary>
internal sealed class OnProgress(Action<RunProgress> action) : IProgress<RunProgress>
{
    public void Report(RunProgress value) => action(value);
}
