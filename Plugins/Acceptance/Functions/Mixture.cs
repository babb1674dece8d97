namespace Poise.Plugins.Acceptance.Functions;

[AcceptanceFunction("mixture", Description = "A weighted mean of other rules.")]
internal sealed class Mixture : IAcceptanceFunction, IPreparable
{
    private double[] _weights = [];

    [Option("The rules to mix.")]
    public IReadOnlyList<IAcceptanceFunction> Components { get; init; } = [new Metropolis(), new Barker()];

    [Option("Their weights, which sum to 1. Equal by default.", Minimum = 0, Maximum = 1)]
    public IReadOnlyList<double>? Weights { get; init; }

    public void Prepare(Remarks remarks)
    {
        var weights = Weights ?? [.. Components.Select(_ => 1.0 / Components.Count)];
        var total = weights.Sum();
        if (weights.Count != Components.Count)
        {
            throw new InputException(
                "weights", $"has {weights.Count} values for {Components.Count} components. Give one for each.");
        }

        // Thirds typed to a few digits are meant to sum to 1.
        _weights = Math.Abs(total - 1) < 2e-3
            ? [.. weights.Select(weight => weight / total)]
            : throw new InputException(
                "weights", FormattableString.Invariant($"sum to {total:G6}. Make them sum to 1."));
    }

    public double Probability(double logRatio)
    {
        var sum = 0.0;
        for (var i = 0; i < _weights.Length; i++)
        {
            sum += _weights[i] * Components[i].Probability(logRatio);
        }

        // Only rounding is forgiven: a component that leaves [0, 1] must still be caught.
        return sum is > 1 and < 1 + 1e-14 ? 1 : sum;
    }
}
