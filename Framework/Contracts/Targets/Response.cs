namespace Poise;

/// <summary>The observations that a model makes under one name.</summary>
/// <param name="Name">The name.</param>
/// <param name="Values">The observed values; NaN where new data lack one.</param>
public sealed record Response(string Name, ReadOnlyMemory<double> Values)
{
    /// <summary>How many values make one observation: more than 1 for a multivariate distribution.</summary>
    public int Width { get; init; } = 1;

    /// <summary>Whether the values are counts or categories.</summary>
    public bool IsDiscrete { get; init; }

    /// <summary>Each observation's row in the data, from 0, where some rows were left out; otherwise null.</summary>
    public IReadOnlyList<int>? Rows { get; init; }

    /// <summary>Each observation's kind; null where <see cref="IsDiscrete"/> tells it for all.</summary>
    public IReadOnlyList<ObservationKind>? Kinds { get; init; }

    /// <summary>
    /// How many rows each observation stands for, which its log likelihood has been multiplied by; null for 1 each.
    /// </summary>
    public IReadOnlyList<double>? Weights { get; init; }

    /// <summary>For categories, the name of each value; otherwise null.</summary>
    public IReadOnlyDictionary<double, string>? Labels { get; init; }
}
