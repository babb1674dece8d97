using Poise.Modeling.Compiler.Steps;
using Poise.Modeling.Graphs;
using Poise.Numerics;

namespace Poise.Modeling.Compiler;

/// <summary>
/// A Cholesky factor written out as scalar operations. In a small matrix the loops of <see cref="PackedCholesky"/> cost
/// more than their arithmetic, and a compiled tape has none.
/// </summary>
internal static class SmallCholesky
{
    /// <summary>The elements in the triangle of 16 rows.</summary>
    public const int LongestTriangle = 136;

    /// <param name="matrix">The slots of the packed lower triangle.</param>
    /// <param name="factor">The first of as many slots, for the result.</param>
    /// <param name="layout">Gives the slots in between.</param>
    /// <param name="tape">Takes the operations.</param>
    public static void Write(int[] matrix, int factor, Layout layout, List<Tape.Entry> tape)
    {
        int Add(Op op, int a, int b = 0, int c = 0, bool isUsedOnce = false)
        {
            tape.Add(new(op, layout.Reserve(), a, b, c) { IsUsedOnce = isUsedOnce });
            return tape[^1].Result;
        }

        static int At(int row, int column) => PackedCholesky.RowStart(row) + column;
        var (size, one) = (PackedCholesky.SizeOf(matrix.Length), layout.SlotOf((Real)1));

        // The diagonal loses what rounding may add, so that a singular matrix has a negative pivot.
        var shrink = layout.SlotOf((Real)(1 - PackedCholesky.Rounding(size)));
        for (var j = 0; j < size; j++)
        {
            int[] negated = [.. Enumerable.Range(0, j).Select(k => Add(Op.Subtract, Layout.Zero, factor + At(j, k)))];
            int Rest(int i)
            {
                var rest = i > j ? matrix[At(i, j)] : Add(Op.Multiply, shrink, matrix[At(j, j)], isUsedOnce: j > 0);
                for (var k = 0; k < j; k++)
                {
                    rest = Add(Op.MultiplyAdd, factor + At(i, k), negated[k], rest, isUsedOnce: i > j || k < j - 1);
                }

                return rest;
            }

            // The square over its root, so that a pivot of 0 gives NaN as a negative one does.
            var pivot = Rest(j);
            var inverse = Add(Op.Divide, one, Add(Op.Sqrt, pivot, isUsedOnce: true));
            for (var i = j; i < size; i++)
            {
                var rest = i == j ? pivot : Rest(i);
                tape.Add(new(Op.Multiply, factor + At(i, j), rest, inverse));
            }
        }
    }
}
