namespace Poise.Plugins.Regression.Regressions.Fitting;

/// <summary>A count whose log mean is the predictor.</summary>
internal sealed class PoissonRows : IRowModel
{
    public double Start(double response) => Math.Log(response + 0.5);

    public (double LogLikelihood, double Score, double Information) At(double predictor, double response)
    {
        var mean = Math.Exp(predictor);
        return ((response * predictor) - mean, response - mean, mean);
    }

    public int OpenSide(double response) => response == 0 ? -1 : 0;
}
