using System.Runtime.Intrinsics;

namespace Poise.Plugins.Regression.FastDensities;

/// <summary>
/// A response distribution under its canonical link. Its log likelihood is split as
/// sum − log(product), so that rows can share one logarithm.
/// </summary>
internal interface ITileLikelihood
{
    /// <summary>
    /// Adds a tile of rows to <paramref name="sum"/> and <paramref name="product"/>, which each row at most doubles,
    /// and returns y − E y.
    /// </summary>
    static abstract T Add<T>(in T predictor, in T response, ref Vector256<double> sum, ref Vector256<double> product)
        where T : struct, ITile<T>;

    /// <summary>Adds rows that each count <paramref name="weight"/> times, and returns weight·(y − E y).</summary>
    static abstract T AddWeighted<T>(in T predictor, in T response, in T weight, ref Vector256<double> sum)
        where T : struct, ITile<T>;

    /// <summary>A response as the other members take it.</summary>
    static abstract double Code(double response);
}
