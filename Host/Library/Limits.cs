namespace Poise.Hosting;

/// <summary>The sizes past which the host refuses, before allocating. docs/limits.md lists them.</summary>
internal static class Limits
{
    public const int ConfigBytes = 4 << 20;
    public const int ConfigNesting = 32;
    public const int Dimension = 100_000;
    public const int DenseDimension = 1000;
    public const int Chains = 1024;
    public const int Replications = 100_000;
    public const double Iterations = 1e15;
    public const int RangeLength = 10_000;
    public const int AcceptanceRules = 1000;
    public const int Optima = 10_000;
    public const int Samples = 100_000_000;
    public const int Lag = 1_000_000;

    /// <summary>Acceptance rules × dimensions × scales × replications.</summary>
    public const long Grid = 5_000_000;

    /// <summary>The numbers that one replication, or all the chains of a sample, hold as state.</summary>
    public const long StateValues = 100_000_000;

    public const long DataBytes = 8L << 30;
    public const long DataCells = 1_000_000_000;
    public const int DataColumns = 200_000;
    public const int DistinctTexts = 100_000;
}
