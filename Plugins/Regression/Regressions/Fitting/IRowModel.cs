namespace Poise.Plugins.Regression.Regressions.Fitting;

/// <summary>How one observation depends on its linear predictor, for code that runs before sampling.</summary>
internal interface IRowModel
{
    /// <summary>Whether the model has a parameter that scales the variance. This interface takes it as 1.</summary>
    bool HasFreeDispersion => false;

    /// <summary>Whether the response is a share of trials. A single trial cannot show how much they scatter.</summary>
    bool IsBinomial => false;

    /// <summary>A predictor that fits the response about right.</summary>
    double Start(double response);

    /// <summary>The log likelihood up to a constant, its derivative, and the expected information.</summary>
    (double LogLikelihood, double Score, double Information) At(double predictor, double response);

    /// <summary>
    /// 1 or −1 if the row is fitted ever better as its predictor rises or falls without limit; else 0.
    /// </summary>
    int OpenSide(double response);
}
