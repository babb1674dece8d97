using Poise.Numerics;

namespace Poise.Sampling;

/// <summary>
/// The proposals of a run of neighbouring lanes, on their way from the proposer to the
/// decision. Index i belongs to lane <see cref="FirstLane"/> + i.
/// </summary>
internal sealed class Candidates(int capacity, int dimension, bool withGradients)
{
    public int FirstLane { get; set; }

    public int Count { get; set; }

    public Rows Points { get; } = new(capacity, dimension);

    public Rows? Gradients { get; } = withGradients ? new(capacity, dimension) : null;

    public double[] LogWeights { get; } = new double[capacity];

    /// <summary>Whether the proposer has already filled in the log weight and the gradient.</summary>
    public bool[] AreEvaluated { get; } = new bool[capacity];

    public double[] LogCorrections { get; } = new double[capacity];

    /// <summary>
    /// The log Metropolis–Hastings ratio, or under a factory its known part. NaN marks an invalid proposal.
    /// </summary>
    public double[] LogRatios { get; } = new double[capacity];
}
