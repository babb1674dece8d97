using System.Runtime.Intrinsics;

namespace Poise.Plugins.Regression.Numerics;

/// <summary>
/// Sixteen numbers in several registers. Arithmetic on tiles interleaves independent chains of operations, which hides
/// each operation's latency; on one vector at a time a long polynomial runs at a third of the speed. Every width rounds
/// alike.
/// </summary>
internal interface ITile<T> : ISimd<T>
    where T : struct, ITile<T>
{
    /// <summary>
    /// The first eight numbers plus the last eight, and then the first four of those plus the last four.
    /// </summary>
    Vector256<double> Sum { get; }

    /// <summary>In the order of <see cref="Sum"/>.</summary>
    Vector256<double> Product { get; }

    /// <summary>Adds the first eight products x·y to <paramref name="sums"/>, and then the last eight.</summary>
    static abstract void AddProducts(ref Vector512<double> sums, in T x, in T y);

    /// <summary>What it does with NaN depends on the processor.</summary>
    static abstract T Min(in T x, in T y);

    /// <summary>What it does with NaN depends on the processor.</summary>
    static abstract T Max(in T x, in T y);

    /// <summary>−|x|.</summary>
    static abstract T Negative(in T x);
}
