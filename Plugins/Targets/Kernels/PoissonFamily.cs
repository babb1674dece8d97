using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Poise.Plugins.Targets.Kernels;

/// <summary>A row's log likelihood is response·predictor − e^predictor, up to a constant.</summary>
internal readonly struct PoissonFamily : IFamily
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block Add(in Block predictor, in Block response, ref Vector256<double> sum, ref Vector256<double> product)
    {
        var capped = Block.Min(Block.All(ExpKernel.Range), predictor);
        sum += (response * capped).Sum;
        var mean = ExpKernel.Exp(Block.Max(capped, Block.All(-ExpKernel.Range)));
        sum -= mean.Sum;
        return response - mean;
    }

    public static (double Residual, double Variance) Moments(double predictor, double response) => (response - Math.Exp(predictor), Math.Exp(predictor));
}
