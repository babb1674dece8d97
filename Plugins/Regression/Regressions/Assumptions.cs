using Poise.Plugins.Regression.Formulas;
using Poise.Plugins.Regression.Formulas.Syntax;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions;

/// <summary>Puts into words what a regression takes for granted.</summary>
internal static class Assumptions
{
    public static string Rows(Design design) =>
        $"The model has {Phrases.Count(design.Coefficients, "coefficient")} and uses "
        + $"{Phrases.Count(design.Places.Length, "row")} of {design.Frame.Table.Name}.";

    /// <summary>
    /// The coefficients that are differences in the linear predictor, and so logarithms of ratios under a link.
    /// </summary>
    public static IReadOnlyList<string> Slopes(ModelMatrix matrix) => matrix.HasIntercept
        ? [.. matrix.Names.Skip(1)]
        : [];

    /// <summary>Each distinct prior, with the coefficients that have it.</summary>
    public static IEnumerable<string> Priors(NormalPrior prior, IReadOnlyList<string> names)
    {
        var kinds = names.Index().Skip(prior.IsCentred ? 1 : 0)
            .GroupBy(entry => prior.Words(entry.Index), entry => entry.Item).ToList();
        if (prior.IsCentred)
        {
            yield return $"{prior.Words(0)} for {names[0]}{(names.Count > 1 ? " at the predictors' means" : "")}";
        }

        foreach (var kind in kinds)
        {
            var isAll = kind.Count() == names.Count && names.Count > 1;
            yield return $"{kind.Key} for {(isAll ? "every coefficient" : Phrases.List(kind))}";
        }
    }

    /// <summary>
    /// The first and the last of many priors. Those between are the coefficients', which are set alike.
    /// </summary>
    public static string Sentence(IReadOnlyList<string> priors)
    {
        const int Each = 4, MostCharacters = 1000;
        var shown = priors.Count <= 2 * Each || priors.Sum(prior => prior.Length) <= MostCharacters
            ? priors
            : [.. priors.Take(Each), $"{priors.Count - (2 * Each)} more", .. priors.TakeLast(Each)];
        return $"Priors: {string.Join("; ", shown)}.";
    }

    /// <summary>The level that each category's coefficients are measured from, or null if none has one.</summary>
    public static string? Baselines(IEnumerable<Series> contrasted)
    {
        var categories = contrasted.DistinctBy(category => category.Label).ToList();
        if (categories.Count == 0)
        {
            return null;
        }

        var baselines = categories.Select(category => $"{category.Label} = {category.Levels![0].Name}");
        var example = categories.Find(category => !category.Label.StartsWith("relevel(", StringComparison.Ordinal));
        var advice = example is null
            ? ""
            : $" For another, write relevel({example.Label}, {RText.Quotation(example.Levels![^1].Text)}).";
        return $"{(categories.Count == 1 ? "Baseline" : "Baselines")}: {string.Join("; ", baselines)}.{advice}";
    }
}
