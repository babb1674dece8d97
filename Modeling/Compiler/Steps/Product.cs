using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Poise.Modeling.Numerics;

namespace Poise.Modeling.Compiler.Steps;

/// <summary>
/// A start plus a constant matrix times a vector. The matrix is stored in blocks of eight rows, column after column.
/// </summary>
/// <param name="result">The first row's slot.</param>
/// <param name="rows">The number of rows.</param>
/// <param name="start">What the product is added to.</param>
/// <param name="matrix">Where the matrix starts among the constants.</param>
/// <param name="factors">The vector's slots.</param>
/// <param name="spare">Eight slots for each column, whose adjoints are 0 when the backward pass begins.</param>
internal sealed unsafe class Product(int result, int rows, Operand start, int matrix, int[] factors, int spare) : Step
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ref Frame frame)
    {
        var spread = (Vector512<double>*)(frame.Values + spare);
        for (var j = 0; j < factors.Length; j++)
        {
            spread[j] = Vector512.Create(frame.Values[factors[j]]);
        }

        Vector512<double> shared;
        double* block = frame.Constants + matrix, values = frame.Values + result;
        var starts = start.Start(ref frame, &shared);
        for (nint i = 0, end = rows, columns = factors.Length, mask = start.Mask; i < end; i += Lanes.Width)
        {
            var sum = Vector512.Load(starts + (i & mask));
            for (nint j = 0; j < columns; j++, block += Lanes.Width)
            {
                sum += Vector512.Load(block) * spread[j];
            }

            sum.Store(values + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(ref Frame frame)
    {
        double* block = frame.Constants + matrix, adjoints = frame.Adjoints + result;
        var toStart = start.Adjoints(ref frame);
        var totals = (Vector512<double>*)(frame.Adjoints + spare);
        Vector512<double> sum = default;
        for (nint i = 0, end = rows, columns = factors.Length; i < end; i += Lanes.Width)
        {
            var adjoint = Vector512.Load(adjoints + i);
            sum = Operand.Deliver(adjoint, toStart, i, sum);
            for (nint j = 0; j < columns; j++, block += Lanes.Width)
            {
                totals[j] += Vector512.Load(block) * adjoint;
            }
        }

        start.Settle(ref frame, sum);
        for (var j = 0; j < factors.Length; j++)
        {
            frame.Adjoints[factors[j]] += Lanes.Total(totals[j]);
        }
    }
}
