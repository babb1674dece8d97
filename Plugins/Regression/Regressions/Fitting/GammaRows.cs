namespace Poise.Plugins.Regression.Regressions.Fitting;

/// <summary>A positive number whose log mean is the predictor. The dispersion is 1/shape.</summary>
internal sealed class GammaRows : IRowModel
{
    public bool HasFreeDispersion => true;

    public double Start(double response) => Math.Log(response);

    public (double LogLikelihood, double Score, double Information) At(double predictor, double response)
    {
        var ratio = response * Math.Exp(-predictor);
        return (-predictor - ratio, ratio - 1, 1);
    }

    public int OpenSide(double response) => 0;
}
