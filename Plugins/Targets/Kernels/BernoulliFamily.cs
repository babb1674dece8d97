using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Poise.Plugins.Targets.Kernels;

/// <summary>The response is coded ±1. With m = response·predictor, a row's log likelihood is min(m, 0) − log(1 + e^(−|m|)).</summary>
internal readonly struct BernoulliFamily : IFamily
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Add(Vector256<double> predictor, Vector256<double> response, ref Vector256<double> sum, ref Vector256<double> product)
    {
        var sign = Vector256.Create(-0.0);
        var margin = predictor ^ (response & sign);
        var odds = ExpKernel.Exp(Vector256.MaxNative(margin | sign, Vector256.Create(-ExpKernel.Range)));
        sum += Vector256.MinNative(Vector256<double>.Zero, margin);
        product = Vector256.FusedMultiplyAdd(product, odds, product);
        return (Vector256.ConditionalSelect(Vector256.LessThan(margin, Vector256<double>.Zero), Vector256<double>.One, odds) / (Vector256<double>.One + odds)) ^ (response & sign);
    }

    public static (double Residual, double Variance) Moments(double predictor, double response)
    {
        var odds = Math.Exp(-Math.Abs(predictor));
        return (response * (response * predictor < 0 ? 1 : odds) / (1 + odds), odds / ((1 + odds) * (1 + odds)));
    }
}
