using Poise.Plugins.Targets.Numerics;

namespace Poise.Plugins.Targets.CoinOnly;

[Target(
    "hidden",
    Description = "Any other target behind a bound and a coin, or in noise, for study where the truth is known.")]
internal sealed class Hidden : ICoinTarget, INoisyTarget, IExactTarget, IDerivingTarget, IConstrainedTarget, IPreparable
{
    private int[]? _coinIndices;

    [Option("The target to hide.", Required = true)]
    public IDensityTarget Target { get; init; } = null!;

    [Option("The typical log of bound over density: the coin lands heads about exp(−slack) of the time.", Minimum = 0)]
    public double Slack { get; init; } = 0.5;

    [Option(
        "How the slack depends on the state: it is multiplied by 1 + variation·sin(sum of the coordinates).",
        Minimum = 0,
        Maximum = 1)]
    public double Variation { get; init; } = 0.5;

    [Option("Bound 1/π in place of π, as flipped-portkey needs.")]
    public bool Reciprocal { get; init; }

    [Option("The parameters that the coin depends on; by default all.")]
    public IReadOnlyList<string>? CoinParameters { get; init; }

    [Option(
        "Gives acceptance functions an estimate whose log is Gaussian, with this variance over the samples.",
        Minimum = 0)]
    public double? Noise { get; init; }

    public IReadOnlyList<Parameter> Parameters => field ??=
        [.. Target.Parameters.Select(
            p => p with { AffectsCoin = CoinParameters?.Any(name => Names(name, p)) ?? true })];

    public IReadOnlyList<string> ConstrainedNames => Inner?.ConstrainedNames ?? [.. Parameters.Select(p => p.Name)];

    public IReadOnlyList<string> DerivedNames => (Target as IDerivingTarget)?.DerivedNames ?? [];

    public bool IsReciprocal => Reciprocal;

    public bool CanDraw => Target is IExactTarget { CanDraw: true };

    public bool CanEstimate => Noise is not null;

    private IConstrainedTarget? Inner => Target as IConstrainedTarget;

    public void Prepare(Remarks remarks)
    {
        if (CoinParameters?.FirstOrDefault(name => !Parameters.Any(p => Names(name, p))) is { } unknown)
        {
            throw new InputException("coinParameters", $"the hidden target has no parameter \"{unknown}\".");
        }

        _coinIndices = CoinParameters is null
            ? null
            : [.. Parameters.Index().Where(p => p.Item.AffectsCoin).Select(p => p.Index)];
    }

    public double LogBound(ReadOnlySpan<double> point) =>
        ((Reciprocal ? -1 : 1) * Target.LogDensity(point)) + SlackAt(point);

    public double HeadsProbability(ReadOnlySpan<double> point, RandomSource random) => Math.Exp(-SlackAt(point));

    public double LogEstimate(ReadOnlySpan<double> point, int samples, RandomSource random)
    {
        var variance = Noise.GetValueOrDefault() / samples;
        return Target.LogDensity(point) + (Math.Sqrt(variance) * random.NextNormal()) - (variance / 2);
    }

    public void Draw(RandomSource random, Span<double> point) => ((IExactTarget)Target).Draw(random, point);

    public void Derive(ReadOnlySpan<double> point, Span<double> derived) =>
        ((IDerivingTarget)Target).Derive(point, derived);

    public void Constrain(ReadOnlySpan<double> point, Span<double> values)
    {
        point.CopyTo(values);
        Inner?.Constrain(point, values);
    }

    public void Unconstrain(ReadOnlySpan<double> values, Span<double> point)
    {
        values[..point.Length].CopyTo(point);
        Inner?.Unconstrain(values, point);
    }

    private static bool Names(string name, Parameter parameter) =>
        parameter.Name == name || parameter.Name.StartsWith($"{name}[", StringComparison.Ordinal);

    private double SlackAt(ReadOnlySpan<double> point)
    {
        var sum = 0.0;
        if (_coinIndices is null)
        {
            PowerSums.Squares(point, withSum: true, out sum);
        }

        foreach (var index in _coinIndices ?? [])
        {
            sum += point[index];
        }

        return Slack * (1 + (Variation * Math.Sin(sum)));
    }
}
