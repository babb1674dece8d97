using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static Poise.Numerics.VectorMath;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace Poise.Numerics;

/// <summary>
/// Products of a matrix and a vector. Like <see cref="VectorMath"/>, they sum in one order on every processor. Rows
/// that are not padded end in a whole vector that overlaps the one before.
/// </summary>
internal static unsafe class MatrixMath
{
    private const int Width = 8;

    /// <summary>products[k] = rows[k]·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(double[][] rows, ReadOnlySpan<double> x, Span<double> products)
    {
        var last = x.Length - Width;
        if (last < 0)
        {
            for (var k = 0; k < rows.Length; k++)
            {
                products[k] = VectorMath.Dot(x, rows[k]);
            }

            return;
        }

        var isFresh = Vector512.GreaterThanOrEqual(V.Indices, Vector512.Create<double>(-x.Length & (Width - 1)));
        var end = isFresh & LoadEight(x, last);
        for (var k = 0; k < rows.Length; k++)
        {
            var row = rows[k].AsSpan(0, x.Length);
            V a = end * LoadEight(row, last), b = default, c = default, d = default;
            var i = 0;
            for (; i + (3 * Width) < last; i += 4 * Width)
            {
                a = Vector512.FusedMultiplyAdd(LoadEight(x, i), LoadEight(row, i), a);
                b = Vector512.FusedMultiplyAdd(LoadEight(x, i + Width), LoadEight(row, i + Width), b);
                c = Vector512.FusedMultiplyAdd(LoadEight(x, i + (2 * Width)), LoadEight(row, i + (2 * Width)), c);
                d = Vector512.FusedMultiplyAdd(LoadEight(x, i + (3 * Width)), LoadEight(row, i + (3 * Width)), d);
            }

            for (; i < last; i += Width)
            {
                b = Vector512.FusedMultiplyAdd(LoadEight(x, i), LoadEight(row, i), b);
            }

            var sums = a + b + (c + d);
            products[k] = VectorMath.Total(sums.GetLower() + sums.GetUpper());
        }
    }

    /// <summary>x += Σ weights[k]·rows[k].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddCombination(Span<double> x, double[][] rows, ReadOnlySpan<double> weights)
    {
        var last = x.Length - Width;
        if (last < 0)
        {
            for (var k = 0; k < rows.Length; k++)
            {
                VectorMath.AddScaled(x, weights[k], rows[k]);
            }

            return;
        }

        // Two rows a pass halve the loads and stores of x. A lone last row is paired with itself, at no weight.
        var end = LoadEight(x, last);
        for (var k = 0; k < rows.Length; k += 2)
        {
            var isPair = k + 1 < rows.Length;
            Span<double> first = rows[k].AsSpan(0, x.Length), second = rows[isPair ? k + 1 : k].AsSpan(0, x.Length);
            V a = Vector512.Create(weights[k]), b = Vector512.Create(isPair ? weights[k + 1] : 0);
            end = Vector512.FusedMultiplyAdd(a, LoadEight(first, last), end);
            end = Vector512.FusedMultiplyAdd(b, LoadEight(second, last), end);
            for (var i = 0; i < last; i += Width)
            {
                var sum = Vector512.FusedMultiplyAdd(a, LoadEight(first, i), LoadEight(x, i));
                Store(Vector512.FusedMultiplyAdd(b, LoadEight(second, i), sum), x, i);
            }
        }

        Store(end, x, last);
    }

    /// <summary>
    /// product = A·x for a square triangular A whose columns are the rows of <paramref name="columns"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyTriangular(Rows columns, bool lower, ReadOnlySpan<double> x, Span<double> product)
    {
        var stride = columns.Stride;
        product = product[..x.Length];
        for (var top = 0; top < x.Length; top += 2 * Width)
        {
            // Two sums need not wait for each other. Where the rows run out, the second repeats the first.
            var second = top + Width < x.Length ? Width : 0;
            var (first, end) = lower ? (0, Math.Min(top + (2 * Width), x.Length)) : (top, x.Length);
            var column = columns.Address(first) + top;
            V upper = default, under = default;
            foreach (var element in x[first..end])
            {
                upper += Vector512.Load(column) * Vector512.Create(element);
                under += Vector512.Load(column + second) * Vector512.Create(element);
                column += stride;
            }

            StoreAllThatFit(upper, product[top..]);
            if (second > 0)
            {
                StoreAllThatFit(under, product[(top + Width)..]);
            }
        }

        GC.KeepAlive(columns);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreAllThatFit(V values, Span<double> x)
    {
        if (x.Length >= Width)
        {
            Store(values, x, 0);
            return;
        }

        var (half, done) = x.Length >= Width / 2 ? (values.GetUpper(), Width / 2) : (values.GetLower(), 0);
        values.GetLower().TryCopyTo(x);
        for (var i = done; i < x.Length; i++)
        {
            x[i] = half[i - done];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(V value, Span<double> x, int index) =>
        value.StoreUnsafe(ref MemoryMarshal.GetReference(x), (nuint)(uint)index);
}
