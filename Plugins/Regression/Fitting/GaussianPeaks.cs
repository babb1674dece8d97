namespace Poise.Plugins.Regression.Fitting;

/// <summary>
/// Finds the highest peak of a linear regression's posterior. A prior that is far from the data gives two or more: one
/// believes the data, and another believes the prior and puts the difference down to a large sigma.
/// </summary>
internal sealed class GaussianPeaks(Design design, NormalPrior prior, IScalePrior sigmaPrior)
{
    private const int MostPasses = 50, Bisections = 50, MostStarts = 12;

    // In log sigma.
    private const double Tolerance = 1e-4, SamePeak = 0.05, SearchWidth = 40;

    // In log mass: a thousandth.
    private const double LeastRival = -7;

    private readonly double _size = design.Size;

    private LeastSquares Data => design.Plain.Unpenalised;

    public Peak Find()
    {
        var degrees = _size - design.Coefficients;
        var peaks = degrees > 0 && Data.ResidualNorm > 0 ? Peaks() : [At(sigmaPrior.Scale)];
        var best = peaks.MaxBy(peak => peak.LogMass)!;
        var predictors = design.Predict(best.Coefficients);
        return new(best.Coefficients, design.Plain, best.Posterior, i => (design.Response[i] - predictors[i], 1))
        {
            Dispersion = best.Sigma * best.Sigma,
            Scatter = degrees > 0 ? Data.ResidualSquares(best.Coefficients, 1, []) / degrees : best.Sigma * best.Sigma,
            HasFreeDispersion = true,
            RivalSigma = peaks.Find(peak => !AreSame(peak, best) && peak.LogMass > best.LogMass + LeastRival)?.Sigma,
        };
    }

    private static bool AreSame(Candidate a, Candidate b) => Math.Abs(Math.Log(a.Sigma / b.Sigma)) < SamePeak;

    // A larger sigma gives the prior more say and so larger residuals. Climbs from the least and the greatest
    // residuals therefore end at the outermost peaks, and any other lies between them.
    private List<Candidate> Peaks()
    {
        const double OverwhelmingStrength = 1e8;
        var lowest = Climb(BestSigma(Data.ResidualNorm * Data.ResidualNorm));
        if (!prior.Proper.Any())
        {
            return [lowest];
        }

        var strength = OverwhelmingStrength * (Data.ColumnNorm(design.Coefficients) + lowest.Sigma);
        var believed = prior.FlatCount == 0 ? prior.AtMeans : At(strength).Coefficients;
        var highest = Climb(BestSigma(Data.ResidualSquares(believed, 1, [])));
        var ratio = highest.Sigma / lowest.Sigma;
        var starts = ratio > 1 ? (int)Math.Min(MostStarts, Math.Log2(ratio)) : 0;
        return
        [
            lowest,
            highest,
            .. Enumerable.Range(1, starts).Select(k => Climb(lowest.Sigma * Math.Pow(ratio, k / (starts + 1.0)))),
        ];
    }

    // The coefficients given sigma, and sigma given the coefficients, in turn.
    private Candidate Climb(double sigma)
    {
        var peak = At(sigma);
        for (var pass = 0; pass < MostPasses; pass++)
        {
            sigma = BestSigma(Data.ResidualSquares(peak.Coefficients, 1, []));
            if (!(Math.Abs(Math.Log(sigma / peak.Sigma)) > Tolerance))
            {
                break;
            }

            peak = At(sigma);
        }

        return peak;
    }

    // The mass is that of log sigma, with the coefficients integrated out.
    private Candidate At(double sigma)
    {
        var posterior = design.Plain.Factorise(prior.Penalty(sigma));
        var logVolume = Enumerable.Range(0, design.Coefficients)
            .Sum(j => Math.Log(sigma / Math.Abs(posterior.Factor[j][j])));
        var logMass = sigmaPrior.LogDensity(sigma, out _) + ((1 - _size) * Math.Log(sigma)) + logVolume
            - (Math.Pow(posterior.ResidualNorm / sigma, 2) / 2);
        return new(sigma, posterior.Solve(), posterior, logMass);
    }

    // By bisection on the derivative in log sigma, which falls.
    private double BestSigma(double residualSquares)
    {
        var logSigma = Math.Log(residualSquares / _size) / 2;
        for (var (step, i) = (SearchWidth / 2, 0); i < Bisections; step /= 2, i++)
        {
            var sigma = Math.Exp(logSigma);
            sigmaPrior.LogDensity(sigma, out var slope);
            logSigma += (residualSquares / sigma / sigma) - _size + (sigma * slope) > 0 ? step : -step;
        }

        return Math.Exp(logSigma);
    }

    private sealed record Candidate(double Sigma, double[] Coefficients, LeastSquares Posterior, double LogMass);
}
