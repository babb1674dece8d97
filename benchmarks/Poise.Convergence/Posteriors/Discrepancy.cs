namespace Poise.Convergence.Posteriors;

/// <summary>How far an estimate is from its reference, in the combined standard errors of the two.</summary>
internal sealed record Discrepancy(string Variable, double StandardErrors)
{
    public static Discrepancy? Largest(IEnumerable<Discrepancy?> all) =>
        all.OfType<Discrepancy>().MaxBy(each => each.StandardErrors);

    public override string ToString() => $"{StandardErrors:F1} ({Variable})";
}
