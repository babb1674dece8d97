using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Poise.Numerics;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace Poise.Modeling.Compiler.Steps;

/// <summary>
/// A start plus a constant matrix times a vector. The matrix is stored in blocks of 32 rows, column after column.
/// </summary>
/// <param name="result">The first row's slot, of whole blocks.</param>
/// <param name="rows">The number of rows.</param>
/// <param name="start">What the product is added to.</param>
/// <param name="matrix">Where the matrix starts among the constants.</param>
/// <param name="factors">The vector's slots.</param>
/// <param name="spare">Eight slots for each column, whose adjoints are 0 when the backward pass begins.</param>
internal sealed unsafe class MatrixProduct(int result, int rows, Operand start, int matrix, int[] factors, int spare)
    : Step
{
    /// <summary>Four vectors, whose sums need not wait for each other.</summary>
    public const int BlockRows = 4 * Lanes.Width;

    // A matrix that is larger is one of several tiles, or alone too large for the first cache.
    private const int MostCachedValues = 4096;

    public static int Padded(int rows) => (rows + BlockRows - 1) & -BlockRows;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ref Frame frame)
    {
        var vector = frame.Values + spare;
        for (var j = 0; j < factors.Length; j++)
        {
            vector[j] = frame.Values[factors[j]];
        }

        V shared;
        V* block = (V*)(frame.Constants + matrix), values = (V*)(frame.Values + result);
        var starts = (V*)start.Start(ref frame, &shared);
        for (nint end = rows, columns = factors.Length, next = start.Mask & 1; end > 0; end -= BlockRows)
        {
            V a = starts[0], b = starts[next], c = starts[2 * next], d = starts[3 * next];
            for (nint j = 0; j < columns; j++, block += 4)
            {
                var factor = Lanes.Of(vector[j]);
                (a, b) = (Lanes.Fma(block[0], factor, a), Lanes.Fma(block[1], factor, b));
                (c, d) = (Lanes.Fma(block[2], factor, c), Lanes.Fma(block[3], factor, d));
            }

            (values[0], values[1], values[2], values[3]) = (a, b, c, d);
            values += 4;
            starts += 4 * next;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(ref Frame frame)
    {
        V* block = (V*)(frame.Constants + matrix), totals = (V*)(frame.Adjoints + spare);
        double* adjoints = frame.Adjoints + result, toStart = start.Adjoints(ref frame);
        V sum = default, kept = start.Kept;

        // This tile is in the cache since the forward pass, so memory is idle and can fetch the next.
        nint size = (nint)rows * factors.Length, ahead = size > MostCachedValues ? size / Lanes.Width : 0;
        for (nint i = 0, end = rows, columns = factors.Length; i < end; i += BlockRows)
        {
            var lanes = (V*)(adjoints + i);
            V a = lanes[0], b = lanes[1], c = lanes[2], d = lanes[3];
            for (nint k = i; k < Math.Min(end, i + BlockRows); k += Lanes.Width)
            {
                sum = Operand.Deliver(Vector512.Load(adjoints + k), toStart, kept, k, sum);
            }

            for (nint j = 0; j < columns; j++, block += 4)
            {
                if (ahead > 0)
                {
                    Prefetch(block + ahead);
                }

                var half = Lanes.Fma(block[1], b, Lanes.Fma(block[0], a, totals[j]));
                totals[j] = Lanes.Fma(block[3], d, Lanes.Fma(block[2], c, half));
            }
        }

        start.Settle(ref frame, sum);
        for (var j = 0; j < factors.Length; j++)
        {
            frame.Adjoints[factors[j]] += VectorMath.Total(totals[j]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(V* column)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(column);
            Sse.Prefetch1(column + 1);
            Sse.Prefetch1(column + 2);
            Sse.Prefetch1(column + 3);
        }
    }
}
