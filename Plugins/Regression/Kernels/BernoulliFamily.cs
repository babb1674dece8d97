using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Poise.Plugins.Regression.Kernels;

/// <summary>
/// The response is coded ±1. With m = response·predictor, a row's log likelihood is min(m, 0) − log(1 + e^(−|m|)).
/// </summary>
internal readonly struct BernoulliFamily : IFamily
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Add<T>(in T predictor, in T response, ref Vector256<double> sum, ref Vector256<double> product)
        where T : struct, IBlock<T>
    {
        var margin = predictor * response;
        sum += T.Min(default, margin).Sum;
        var odds = ExpKernel.Exp(T.Max(T.Negative(margin), T.All(-ExpKernel.Range)));
        var total = odds + T.All(1);
        product *= total.Product;
        return response * T.Max(odds, T.IsNegative(margin)) / total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T AddWeighted<T>(in T predictor, in T response, in T weight, ref Vector256<double> sum)
        where T : struct, IBlock<T>
    {
        var margin = predictor * response;
        var odds = ExpKernel.Exp(T.Max(T.Negative(margin), T.All(-ExpKernel.Range)));
        sum += (weight * (T.Min(default, margin) - LogKernel.OfOnePlus(odds))).Sum;
        return weight * response * T.Max(odds, T.IsNegative(margin)) / (odds + T.All(1));
    }

    public static double Code(double response) => (2 * response) - 1;
}
