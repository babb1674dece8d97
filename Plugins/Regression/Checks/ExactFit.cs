namespace Poise.Plugins.Regression.Checks;

/// <summary>Refuses a linear model that leaves no residual, whose posterior would pile up at a sigma of 0.</summary>
internal static class ExactFit
{
    private const double Rounding = 1e-14;

    public static void Check(Design design, NormalPrior prior)
    {
        var (data, rows) = (design.Plain.Unpenalised, design.Observations);
        if (data.ResidualNorm <= Rounding * data.ColumnNorm(design.Coefficients)
            && (rows > design.Coefficients || prior.FlatCount == rows))
        {
            throw new InputException(
                "formula",
                "fits the response exactly, so the data say nothing of sigma. "
                + "Remove a predictor that restates the response, or add rows.");
        }
    }

    public static void Check(PilotFit pilot)
    {
        if (pilot.IsExact)
        {
            throw new InputException(
                "formula",
                "fits the response exactly within its groups, so the data say nothing of sigma. "
                + "If the response belongs to the group, keep one row for each and drop the group term.");
        }
    }
}
