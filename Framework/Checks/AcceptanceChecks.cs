using Poise.Scaling;

namespace Poise.Checks;

/// <summary>Whether a function is a valid balancing function. Plans run these too, before any sampling.</summary>
internal sealed class AcceptanceChecks(IAcceptanceFunction function)
{
    public Check Range => new("range", FindRangeFailure);

    public Check Balance => new("balance", FindBalanceFailure);

    public Check Smoothness => new("Lipschitz", FindJump);

    public Check[] All() => [Range, Balance, Smoothness];

    // Positive log ratios, those where most moves lie first: dense up to 20, then sparse past the overflow of z.
    private static double[] Grid()
    {
        var grid = new double[4100];
        for (var i = 0; i < grid.Length; i++)
        {
            grid[i] = i < 4000 ? (((i + 199) % 4000) + 1) / 200.0 : 20 * Math.Pow(1.05, i - 3999);
        }

        return grid;
    }

    private static string At(double logRatio) =>
        $"z = {Wording.Number(Math.Exp(logRatio))} (log z = {Wording.Number(logRatio)})";

    private string? FindRangeFailure()
    {
        double[] sizes = [.. Grid(), 0, double.Epsilon, 1e-300, 1e-17, 1e-9, 1e300, double.PositiveInfinity];
        foreach (var size in sizes)
        {
            foreach (var logRatio in (ReadOnlySpan<double>)[size, -size])
            {
                var probability = function.Probability(logRatio);
                if (!(probability >= 0 && probability <= 1))
                {
                    var hint = double.IsNaN(probability)
                        ? " Compute from log z, since z overflows, and take the limit where a formula is 0/0."
                        : "";
                    return $"g is {Wording.Number(probability)} at {At(logRatio)}, outside [0, 1].{hint}";
                }
            }
        }

        return null;
    }

    private string? FindBalanceFailure()
    {
        foreach (var size in (double[])[.. Grid(), 1e-3, 1e-4, double.PositiveInfinity])
        {
            // Tested at z < 1, where neither side overflows.
            double left = function.Probability(-size), right = Math.Exp(-size) * function.Probability(size);
            if (Math.Abs(left - right) > (1e-8 * Math.Max(left, right)) + 1e-14)
            {
                return $"g(z) = z·g(1/z) fails at {At(-size)}: g(z) is {Wording.Number(left, 10)} and z·g(1/z) is "
                    + $"{Wording.Number(right, 10)}. "
                    + "The chain would sample the wrong distribution.";
            }
        }

        return null;
    }

    // Balance mirrors a jump at z to 1/z, so one side is enough.
    private string? FindJump() =>
        Lipschitz.FindBreak(
            function.Probability,
            [.. Enumerable.Range(-1, 370).Select(i => Math.Sinh(i / 100.0))],
            resolution: 1e-9) is { } place
            ? $"g jumps or has an unbounded slope at {At(Math.Round(place, 6) + 0.0)}. The chain is still valid, "
                + "but the scaling theorem needs a g that is Lipschitz in log z."
            : null;
}
