using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Poise.Plugins.Targets.Formulas;
using Poise.Plugins.Targets.Kernels;

namespace Poise.Plugins.Targets.Regressions;

/// <summary>
/// A design in the order that <see cref="GlmKernel"/> reads it: block after block of sixteen rows, and in each
/// block the columns, the offset if there is one, and the response. The last block is filled up with rows of zeros.
/// </summary>
internal sealed class BlockedDesign
{
    public const int BlockRows = 16;

    private const int Alignment = 64;

    private readonly double[] _buffer;
    private readonly int _start;

    public BlockedDesign(ModelMatrix matrix, double[] response)
    {
        (Rows, Coefficients, HasOffset) = (matrix.Rows, matrix.Names.Count, matrix.HasOffset);
        Blocks = (Rows + BlockRows - 1) / BlockRows;
        Columns = Coefficients + (HasOffset ? 2 : 1);
        _buffer = GC.AllocateArray<double>((Blocks * Columns * BlockRows) + (Alignment / sizeof(double)), pinned: true);
        _start = (int)(Alignment - (Marshal.UnsafeAddrOfPinnedArrayElement(_buffer, 0) % Alignment)) / sizeof(double);
        for (var block = 0; block < Blocks; block++)
        {
            var rows = RowsIn(block);
            for (var column = 0; column < Columns - 1; column++)
            {
                matrix.Fill(column, block * BlockRows, this[block, column][..rows]);
            }

            response.AsSpan(block * BlockRows, rows).CopyTo(this[block, Columns - 1]);
        }
    }

    public int Rows { get; }

    public int Blocks { get; }

    public int Coefficients { get; }

    public bool HasOffset { get; }

    public int Columns { get; }

    public ReadOnlySpan<double> Values => _buffer.AsSpan(_start, Blocks * Columns * BlockRows);

    public Span<double> this[int block, int column] => _buffer.AsSpan(_start + (((block * Columns) + column) * BlockRows), BlockRows);

    public int RowsIn(int block) => Math.Min(BlockRows, Rows - (block * BlockRows));

    /// <summary>The linear predictor of a block's rows, for code that runs once.</summary>
    public void Predict(int block, ReadOnlySpan<double> coefficients, bool withOffset, Span<double> predictors)
    {
        predictors.Clear();
        for (var column = 0; column < Coefficients + (withOffset && HasOffset ? 1 : 0); column++)
        {
            TensorPrimitives.MultiplyAdd(this[block, column], column < Coefficients ? coefficients[column] : 1, predictors, predictors);
        }
    }
}
