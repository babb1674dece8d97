namespace Poise.Plugins.Regression.Fitting;

/// <summary>The peak of a regression's posterior and the curvature there, from which the checks judge it.</summary>
/// <param name="Coefficients">At the peak.</param>
/// <param name="Problem">The data's part of the curvature.</param>
/// <param name="Posterior">With the prior's part. The covariance is Dispersion·(R′R)⁻¹.</param>
/// <param name="Row">One observation's score and information, at a dispersion of 1.</param>
internal sealed record Peak(
    double[] Coefficients,
    WeightedProblem Problem,
    LeastSquares Posterior,
    Func<int, (double Score, double Information)> Row)
{
    /// <summary>What the model divides the information by: sigma², or 1.</summary>
    public double Dispersion { get; init; } = 1;

    /// <summary>What the residuals say it should be divided by.</summary>
    public double Scatter { get; init; } = 1;

    /// <summary>Whether the dispersion is a parameter.</summary>
    public bool HasFreeDispersion { get; init; }

    /// <summary>The sigma of a second peak that holds a share of the posterior worth telling of.</summary>
    public double? RivalSigma { get; init; }
}
