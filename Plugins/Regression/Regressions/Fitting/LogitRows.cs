namespace Poise.Plugins.Regression.Regressions.Fitting;

/// <summary>A share of successes whose log odds are the predictor.</summary>
internal sealed class LogitRows : IRowModel
{
    public bool IsBinomial => true;

    public double Start(double response) => Math.Log((response + 0.25) / (1.25 - response));

    public (double LogLikelihood, double Score, double Information) At(double predictor, double response)
    {
        // In terms of the less likely outcome, whose chance keeps its digits.
        var odds = Math.Exp(-Math.Abs(predictor));
        var (chance, share) = (odds / (1 + odds), predictor < 0 ? response : 1 - response);
        return (
            (-share * Math.Abs(predictor)) - Math.Log(1 + odds),
            predictor < 0 ? share - chance : chance - share,
            chance / (1 + odds));
    }

    public int OpenSide(double response) => (response == 1 ? 1 : 0) - (response == 0 ? 1 : 0);
}
