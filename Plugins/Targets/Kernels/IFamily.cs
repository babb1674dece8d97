using System.Runtime.Intrinsics;

namespace Poise.Plugins.Targets.Kernels;

/// <summary>A response distribution under its canonical link. Its log likelihood is split as sum − log(product), so that rows can share one logarithm.</summary>
internal interface IFamily
{
    /// <summary>Adds four rows to <paramref name="sum"/> and <paramref name="product"/>, which grows by at most 2, and returns y − E y.</summary>
    static abstract Vector256<double> Add(Vector256<double> predictor, Vector256<double> response, ref Vector256<double> sum, ref Vector256<double> product);

    /// <summary>y − E y and Var y of one row.</summary>
    static abstract (double Residual, double Variance) Moments(double predictor, double response);
}
