namespace Poise.Hosting.Kinds.Replicated;

/// <summary>An estimate as two columns: its value and its standard error.</summary>
internal static class EstimateColumns
{
    public static (string, Func<T, object?>)[] Of<T>(string name, Func<T, Estimate?> estimate) =>
        [(name, row => estimate(row)?.Value), ($"{name}_se", row => estimate(row)?.StandardError)];
}
