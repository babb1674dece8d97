using System.Runtime.Intrinsics;
using Poise.Numerics;

namespace Poise.Diagnostics;

/// <summary>The law of exceedances over a high threshold. Its moments of order 1/k and above are infinite.</summary>
/// <param name="Shape">k; +∞ where the exceedances admit no fit.</param>
/// <param name="Scale">σ.</param>
internal readonly record struct GeneralizedPareto(double Shape, double Scale)
{
    private const int SmallestGrid = 30;

    // The shape is shrunk as if ten more exceedances had shown 0.5 (Vehtari, Simpson, Gelman, Yao and Gabry 2024).
    private const double PriorCount = 10, PriorShape = 0.5;

    /// <summary>Zhang and Stephens' (2009) estimate, with the values that R's <c>loo::gpdfit</c> gives.</summary>
    /// <param name="exceedances">At least two, in increasing order, none negative.</param>
    public static GeneralizedPareto Fit(ReadOnlySpan<double> exceedances)
    {
        // θ = −k/σ is averaged over a grid of quantiles of its prior, weighted by the profile likelihood.
        var count = exceedances.Length;
        var quartile = exceedances[((count + 2) / 4) - 1];
        var grid = SmallestGrid + (int)Math.Sqrt(count);
        double largest = double.NegativeInfinity, total = 0, theta = 0;
        for (var j = 0; j < grid; j++)
        {
            var node = (1 / exceedances[^1]) + ((1 - Math.Sqrt(grid / (j + 0.5))) / (3 * quartile));
            var shapeAtNode = ShapeAt(node, exceedances);
            var logWeight = count * (Math.Log(-node / shapeAtNode) - shapeAtNode - 1);

            // A running mean, whose weights are relative to the largest so far.
            total *= Math.Exp(Math.Min(0, largest - logWeight));
            largest = Math.Max(largest, logWeight);
            var weight = Math.Exp(logWeight - largest);
            total += weight;
            theta += (node - theta) * weight / total;
        }

        var shape = ShapeAt(theta, exceedances);
        var shrunk = ((count * shape) + (PriorCount * PriorShape)) / (count + PriorCount);
        return new(double.IsNaN(shrunk) ? double.PositiveInfinity : shrunk, -shape / theta);
    }

    /// <summary>σ·((1 − p)⁻ᵏ − 1)/k.</summary>
    public double Quantile(double probability)
    {
        var exponential = -Elementary.Log1p(-probability);
        var exponent = Shape * exponential;
        return exponent == 0 ? Scale * exponential : Scale * Elementary.Expm1(exponent) / Shape;
    }

    // The mean of log(1 − θx).
    private static double ShapeAt(double theta, ReadOnlySpan<double> exceedances) =>
        LogOfProduct(theta, exceedances) / exceedances.Length;

    // The factors all lie on one side of 1, so a product that ends in range never left it. Any other is halved.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LogOfProduct(double theta, ReadOnlySpan<double> exceedances)
    {
        var (products, i) = (Vector256<double>.One, 0);
        for (; i + Vector256<double>.Count <= exceedances.Length; i += Vector256<double>.Count)
        {
            products *= Vector256<double>.One - (theta * Vector256.Create(exceedances[i..]));
        }

        var product = products[0] * products[1] * (products[2] * products[3]);
        foreach (var exceedance in exceedances[i..])
        {
            product *= 1 - (theta * exceedance);
        }

        var half = exceedances.Length / 2;
        return double.IsNormal(product) || double.IsNaN(product) || half == 0
            ? Math.Log(product)
            : LogOfProduct(theta, exceedances[..half]) + LogOfProduct(theta, exceedances[half..]);
    }
}
