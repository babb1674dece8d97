using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Poise.Plugins.Regression.Kernels;

/// <summary>A row's log likelihood is response·predictor − e^predictor, up to a constant.</summary>
internal readonly struct PoissonFamily : IFamily
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Add<T>(in T predictor, in T response, ref Vector256<double> sum, ref Vector256<double> product)
        where T : struct, IBlock<T>
    {
        var capped = T.Min(T.All(ExpKernel.Range), predictor);
        sum += (response * capped).Sum;
        var mean = ExpKernel.Exp(T.Max(capped, T.All(-ExpKernel.Range)));
        sum -= mean.Sum;
        return response - mean;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T AddWeighted<T>(in T predictor, in T response, in T weight, ref Vector256<double> sum)
        where T : struct, IBlock<T>
    {
        var capped = T.Min(T.All(ExpKernel.Range), predictor);
        var mean = ExpKernel.Exp(T.Max(capped, T.All(-ExpKernel.Range)));
        sum += (weight * ((response * capped) - mean)).Sum;
        return weight * (response - mean);
    }

    public static double Code(double response) => response;
}
