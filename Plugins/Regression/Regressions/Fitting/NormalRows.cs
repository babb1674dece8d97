namespace Poise.Plugins.Regression.Regressions.Fitting;

/// <summary>A number whose mean is the predictor.</summary>
internal sealed class NormalRows : IRowModel
{
    public bool HasFreeDispersion => true;

    public double Start(double response) => response;

    public (double LogLikelihood, double Score, double Information) At(double predictor, double response) =>
        (-Math.Pow(response - predictor, 2) / 2, response - predictor, 1);

    public int OpenSide(double response) => 0;
}
