using Poise.Plugins.Targets.Kernels;

namespace Poise.Plugins.Targets.CoinOnly;

[Target("hidden", Description = "Any other target behind a bound and a coin, for studying factories where the truth is known.")]
internal sealed class Hidden : ICoinTarget, IExactTarget, IDerivingTarget
{
    [Option("The target to hide.", Required = true)]
    public IDensityTarget Target { get; init; } = null!;

    [Option("The typical log of bound over density: the coin lands heads about exp(−slack) of the time.", Minimum = 0)]
    public double Slack { get; init; } = 0.5;

    [Option("How the slack depends on the state: it is multiplied by 1 + variation·sin(sum of the coordinates).", Minimum = 0, Maximum = 1)]
    public double Variation { get; init; } = 0.5;

    [Option("Bound 1/π in place of π, as flipped-portkey needs.")]
    public bool Reciprocal { get; init; }

    public IReadOnlyList<Parameter> Parameters => Target.Parameters;

    public IReadOnlyList<string> DerivedNames => (Target as IDerivingTarget)?.DerivedNames ?? [];

    public bool IsReciprocal => Reciprocal;

    public bool CanDraw => Target is IExactTarget { CanDraw: true };

    public double LogBound(ReadOnlySpan<double> point) => ((Reciprocal ? -1 : 1) * Target.LogDensity(point)) + SlackAt(point);

    public double HeadsProbability(ReadOnlySpan<double> point, RandomSource random) => Math.Exp(-SlackAt(point));

    public void Draw(RandomSource random, Span<double> point) => ((IExactTarget)Target).Draw(random, point);

    public void Derive(ReadOnlySpan<double> point, Span<double> derived) => ((IDerivingTarget)Target).Derive(point, derived);

    private double SlackAt(ReadOnlySpan<double> point)
    {
        PowerSums.Squares(point, withSum: true, out var sum);
        return Slack * (1 + (Variation * Math.Sin(sum)));
    }
}
