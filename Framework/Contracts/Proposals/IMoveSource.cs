using Poise.Numerics;

namespace Poise;

/// <summary>What stands behind a <see cref="Move"/>: one chain, and the randomness of its step.</summary>
internal interface IMoveSource
{
    ReadOnlySpan<double> Point { get; }

    double LogDensity { get; }

    /// <summary>Whitened; empty unless the proposal is an <see cref="IGradientProposal"/>.</summary>
    ReadOnlySpan<double> Gradient { get; }

    ReadOnlySpan<double> Noise { get; }

    RandomSource Random { get; }

    double StepSize { get; }

    double PathLength { get; }

    Preconditioner Preconditioner { get; }

    /// <summary>Returns the log density, and writes its whitened gradient.</summary>
    double Evaluate(ReadOnlySpan<double> point, Span<double> gradient);
}
