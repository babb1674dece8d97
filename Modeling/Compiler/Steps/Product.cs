using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Poise.Modeling.Numerics;

namespace Poise.Modeling.Compiler.Steps;

/// <summary>
/// A constant matrix times a vector. The matrix is stored in blocks of eight rows, column after column.
/// </summary>
/// <param name="result">The first row's slot.</param>
/// <param name="rows">The number of rows.</param>
/// <param name="matrix">Where the matrix starts among the constants.</param>
/// <param name="vector">The vector's first slot.</param>
/// <param name="columns">The vector's length.</param>
/// <param name="sums">Eight spare slots for each column, whose adjoints are 0 when the backward pass begins.</param>
internal sealed unsafe class Product(int result, int rows, int matrix, int vector, int columns, int sums) : Step
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ref Frame frame)
    {
        double* block = frame.Constants + matrix, factors = frame.Values + vector, values = frame.Values + result;
        for (nint i = 0, end = rows, width = columns; i < end; i += Lanes.Width)
        {
            Vector512<double> sum = default;
            for (nint j = 0; j < width; j++, block += Lanes.Width)
            {
                sum += Vector512.Load(block) * Vector512.Create(factors[j]);
            }

            sum.Store(values + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(ref Frame frame)
    {
        double* block = frame.Constants + matrix, adjoints = frame.Adjoints + result;
        var totals = (Vector512<double>*)(frame.Adjoints + sums);
        for (nint i = 0, end = rows, width = columns; i < end; i += Lanes.Width)
        {
            var adjoint = Vector512.Load(adjoints + i);
            for (nint j = 0; j < width; j++, block += Lanes.Width)
            {
                totals[j] += Vector512.Load(block) * adjoint;
            }
        }

        for (var j = 0; j < columns; j++)
        {
            frame.Adjoints[vector + j] += Lanes.Total(totals[j]);
        }
    }
}
