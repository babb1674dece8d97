namespace Poise.Plugins.Regression.Fitting;

/// <summary>How one observation depends on its linear predictor, for code that runs before sampling.</summary>
internal interface IRowLikelihood
{
    /// <summary>Whether a parameter scales the variance. This interface takes it as 1.</summary>
    bool HasFreeDispersion { get; }

    /// <summary>Whether the residuals of these rows can show how much the responses scatter.</summary>
    bool ShowsScatter(Design design);

    /// <summary>How much of a step to take, given the most that it changes any predictor.</summary>
    double StepShare(double longest);

    /// <summary>A predictor that fits the response about right.</summary>
    double Start(double response);

    /// <summary>The log likelihood up to a constant, its derivative, and the expected information.</summary>
    (double LogLikelihood, double Score, double Information) At(double predictor, double response);

    /// <summary>
    /// 1 or −1 if the row is fitted ever better as its predictor rises or falls without limit; else 0.
    /// </summary>
    int OpenSide(double response);
}
