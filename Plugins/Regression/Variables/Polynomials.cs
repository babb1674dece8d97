namespace Poise.Plugins.Regression.Variables;

/// <summary>
/// R's <c>poly</c>: polynomials that are orthonormal over the training values, by Stieltjes' recurrence
/// bₖ₊₁·pₖ₊₁ = (x − aₖ)·pₖ − bₖ·pₖ₋₁. The numbers a and b define them for new values too.
/// </summary>
internal static class Polynomials
{
    public static IReadOnlyList<Series> Columns(Arguments arguments)
    {
        var x = arguments.Numbers("x");
        var degree = arguments.Has("degree") ? arguments.Number("degree") : 1;
        if (!double.IsInteger(degree) || degree is < 1 or > FormulaLimits.PolynomialDegree)
        {
            throw arguments.Error($"the degree must be a whole number from 1 to {FormulaLimits.PolynomialDegree}.");
        }

        var isRaw = arguments.Truth("raw", unlessGiven: false) ?? throw arguments.Error("raw must be TRUE or FALSE.");
        var steps = isRaw
            ? null
            : arguments.Learn(() => Recurrence(arguments, arguments.Evaluator.Tally(x), (int)degree));
        return
        [
            .. Enumerable.Range(1, (int)degree).Select(
                k => x.Map(value => steps is null ? Math.Pow(value, k) : At(value, steps, k)) with
                {
                    Label = $"{arguments.Call}{k}",
                }),
        ];
    }

    private static List<(double A, double B)> Recurrence(Arguments arguments, Tally values, int degree)
    {
        if (values.Values.Distinct().Take(degree + 1).Count() <= degree)
        {
            throw arguments.Error("the degree must be less than the number of different values.");
        }

        List<(double A, double B)> steps = [(0, Math.Sqrt(values.Size))];
        for (var k = 0; k < degree; k++)
        {
            steps[k] = (values.Sum(value => value * Math.Pow(At(value, steps, k), 2)), steps[k].B);
            steps.Add((0, 1));
            steps[k + 1] = (0, Math.Sqrt(values.Sum(value => Math.Pow(At(value, steps, k + 1), 2))));
        }

        return steps;
    }

    private static double At(double x, List<(double A, double B)> steps, int degree)
    {
        var (previous, current) = (0.0, 1 / steps[0].B);
        for (var k = 0; k < degree; k++)
        {
            (previous, current) = (current, (((x - steps[k].A) * current) - (steps[k].B * previous)) / steps[k + 1].B);
        }

        return current;
    }
}
