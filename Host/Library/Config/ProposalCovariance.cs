namespace Poise.Hosting;

/// <summary>
/// Where a proposal's covariance comes from. With bounded parameters it is the covariance of the transformed ones.
/// </summary>
public sealed class ProposalCovariance
{
    private ProposalCovariance()
    {
    }

    /// <summary>A sample's warm-up learns it in full.</summary>
    public static ProposalCovariance Adapt { get; } = new() { Word = "adapt" };

    /// <summary>A sample's warm-up learns the variances alone.</summary>
    public static ProposalCovariance Diagonal { get; } = new() { Word = "diagonal" };

    /// <summary>It is the identity.</summary>
    public static ProposalCovariance Identity { get; } = new() { Word = "identity" };

    /// <summary>A sweep estimates it from a pilot run.</summary>
    public static ProposalCovariance Pilot { get; } = new() { Word = "pilot" };

    internal static IReadOnlyList<ProposalCovariance> Named => [Adapt, Diagonal, Identity, Pilot];

    internal string? Word { get; private init; }

    internal IReadOnlyList<IReadOnlyList<double>>? Rows { get; private init; }

    /// <summary>It is this symmetric positive definite matrix.</summary>
    public static ProposalCovariance Matrix(IReadOnlyList<IReadOnlyList<double>> rows) => new() { Rows = rows };
}
