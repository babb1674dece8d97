using Poise.Plugins.Regression.Families;

namespace Poise.Plugins.Regression.Compiled;

/// <summary>
/// Weakly informative priors that scale with the data, after rstanarm's (Goodrich, Gabry, Ali and Brilleman). Unlike
/// those, they allow for an offset, for weights and for the lack of an intercept.
/// </summary>
internal static class DefaultPriors
{
    // In standard deviations of the response for each of a predictor.
    private const double Width = 2.5;

    /// <summary>The defaults, but for what a config gives.</summary>
    public static PriorSet With(
        ParameterValues? mean, ParameterValues? deviation, ParameterValues? scale, Design design, Family family)
    {
        var (matrix, names) = (design.Matrix, design.Matrix.Names);
        var (centres, spreads) = design.ColumnMoments();
        var (level, spread) = family.PredictorMoments(design);

        // Without an intercept the coefficients have to carry the response's level too.
        var unit = matrix.HasIntercept ? spread : double.Hypot(level, spread);
        double[] means = [.. names.Select((_, j) => j == 0 && matrix.HasIntercept ? level : 0)];
        double[] deviations = [.. spreads.Select(size => Width * unit / (size > 0 ? size : 1))];
        var coefficients = new NormalPrior(
            Resolve(mean, names, means, "priorMean"),
            Resolve(deviation, names, deviations, "priorSd"),
            matrix.HasIntercept ? centres : null);

        var own = family.Parameters.ToDictionary(parameter => parameter.Name);
        string[] scaled = [.. own.Keys.Union(design.GroupTerms.Select(term => term.Label))];
        var defaults = Array.ConvertAll(scaled, name => own.GetValueOrDefault(name)?.DefaultScale(spread) ?? 1);
        var priors = Resolve(scale, scaled, defaults, "priorScale")
            .Zip(scaled, (size, name) => own.GetValueOrDefault(name)?.Prior(size) ?? new ExponentialPrior(size));
        return new(coefficients, scaled.Zip(priors).ToDictionary());
    }

    private static double[] Resolve(
        ParameterValues? given, IReadOnlyList<string> names, double[] defaults, string option) =>
        given is null
            ? defaults
            : [.. given.Resolve(names, double.NaN, option).Select((set, i) => double.IsNaN(set) ? defaults[i] : set)];
}
