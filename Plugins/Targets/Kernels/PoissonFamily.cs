using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Poise.Plugins.Targets.Kernels;

/// <summary>A row's log likelihood is response·predictor − e^predictor, up to a constant.</summary>
internal readonly struct PoissonFamily : IFamily
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Add(Vector256<double> predictor, Vector256<double> response, ref Vector256<double> sum, ref Vector256<double> product)
    {
        var capped = Vector256.MinNative(Vector256.Create(ExpKernel.Range), predictor);
        var mean = ExpKernel.Exp(Vector256.MaxNative(capped, Vector256.Create(-ExpKernel.Range)));
        sum += (response * capped) - mean;
        return response - mean;
    }

    public static (double Residual, double Variance) Moments(double predictor, double response) => (response - Math.Exp(predictor), Math.Exp(predictor));
}
