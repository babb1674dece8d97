using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions.Checks;

/// <summary>Refuses a linear model that leaves no residual, whose posterior would pile up at a sigma of 0.</summary>
internal static class ExactFit
{
    private const double Rounding = 1e-14;

    public static void Check(Design design, NormalPrior prior)
    {
        var (data, rows) = (design.Plain.Unpenalised, design.Places.Length);
        if (data.ResidualNorm <= Rounding * data.ColumnNorm(design.Coefficients)
            && (rows > design.Coefficients || prior.FlatCount == rows))
        {
            throw new InputException(
                "formula",
                "fits the response exactly, so the data say nothing of sigma. "
                + "Remove a predictor that restates the response, or add rows.");
        }
    }
}
