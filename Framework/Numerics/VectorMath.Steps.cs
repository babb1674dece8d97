using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Poise.Numerics;

// What only the accept-reject step needs, and so no other project links.
internal static unsafe partial class VectorMath
{
    /// <summary>Row i of <paramref name="moved"/> = row (first + i) + lengths[i]·direction, padding included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StepRows(
        Rows rows, int first, ReadOnlySpan<double> lengths, ReadOnlySpan<double> direction, Rows moved)
    {
        double* from = rows.Address(first), to = moved.Address(0);
        nint stride = rows.Stride;
        foreach (var length in lengths)
        {
            var factor = Vector512.Create(length);
            nint i = 0;
            for (; i < stride - 8; i += 16)
            {
                Step(from, factor, direction, to, i);
                Step(from, factor, direction, to, i + 8);
            }

            if (i < stride)
            {
                Step(from, factor, direction, to, i);
            }

            from += stride;
            to += stride;
        }
    }

    /// <summary>
    /// ratios = proposed − current + corrections, by whole vectors and while all are within a limit in size.
    /// </summary>
    /// <returns>How many it has done.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LogRatios(
        double[] proposed, ReadOnlySpan<double> current, double[] corrections, double limit, double[] ratios)
    {
        var i = 0;
        for (; i <= current.Length - 4; i += 4)
        {
            var ratio = Load(proposed, i) - Load(current, i) + Load(corrections, i);
            if (!Vector256.LessThanAll(Vector256.Abs(ratio), Vector256.Create(limit)))
            {
                break;
            }

            ratio.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(ratios), (nuint)i);
        }

        return i;
    }

    /// <summary>Copies a padded row. A call to the runtime's copy costs more than a short row does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyRow(Rows source, int sourceRow, Rows destination, int destinationRow)
    {
        double* from = source.Address(sourceRow), to = destination.Address(destinationRow);
        for (nint i = 0, stride = destination.Stride; i < stride; i += Rows.VectorWidth)
        {
            Vector512.Load(from + i).Store(to + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step(
        double* row, Vector512<double> length, ReadOnlySpan<double> direction, double* moved, nint i)
    {
        var along = Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(direction), (nuint)i);
        Vector512.FusedMultiplyAdd(along, length, Vector512.Load(row + i)).Store(moved + i);
    }
}
