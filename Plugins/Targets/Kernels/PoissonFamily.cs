using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Poise.Plugins.Targets.Kernels;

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

    public static (double Residual, double Variance) Moments(double predictor, double response) => (response - Math.Exp(predictor), Math.Exp(predictor));
}
