using System.Runtime.Intrinsics;
using Poise.Plugins.Regression.FastDensities;

namespace Poise.Plugins.Regression.Families;

/// <summary>A row's log likelihood is response·predictor − e^predictor, up to a constant.</summary>
internal sealed class PoissonFamily : CountFamily
{
    public override string Title => "Poisson regression";

    protected override string CureForScatter =>
        "Use the family \"negative-binomial\" of the target \"regression\": poise fit --family negative-binomial.";

    public override (double LogLikelihood, double Score, double Information) At(double predictor, double response)
    {
        var mean = Math.Exp(predictor);
        return ((response * predictor) - mean, response - mean, mean);
    }

    public override VectorDistribution Likelihood(Vector predictors, Real[] parameters, double[] trials) =>
        Language.PoissonLog(predictors);

    public override IFastDensity FastDensity(Design design, PriorSet priors) =>
        new TiledDensity<Tiles>(design, priors.Coefficients);

    internal readonly struct Tiles : ITileLikelihood
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Add<T>(in T predictor, in T response, ref Vector256<double> sum, ref Vector256<double> product)
            where T : struct, ITile<T>
        {
            var capped = T.Min(T.All(VectorExp.Range), predictor);
            sum += (response * capped).Sum;
            var mean = VectorExp.InRange(T.Max(capped, T.All(-VectorExp.Range)));
            sum -= mean.Sum;
            return response - mean;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T AddWeighted<T>(in T predictor, in T response, in T weight, ref Vector256<double> sum)
            where T : struct, ITile<T>
        {
            var capped = T.Min(T.All(VectorExp.Range), predictor);
            var mean = VectorExp.InRange(T.Max(capped, T.All(-VectorExp.Range)));
            sum += (weight * ((response * capped) - mean)).Sum;
            return weight * (response - mean);
        }

        public static double Code(double response) => response;
    }
}
