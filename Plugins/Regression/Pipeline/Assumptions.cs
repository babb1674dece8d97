namespace Poise.Plugins.Regression.Pipeline;

/// <summary>Puts into words what a regression takes for granted.</summary>
internal static class Assumptions
{
    public static string Rows(Design design) =>
        $"The model has {Phrases.Count(design.Coefficients, "coefficient")} and uses "
        + $"{Phrases.Count(design.Places.Length, "row")} of {design.Frame.Table.Name}.";

    /// <summary>Each prior, with what it is for.</summary>
    public static IReadOnlyList<string> Priors(CheckedRegression regression)
    {
        var (design, family, priors, _) = regression;
        return
        [
            .. OfCoefficients(priors.Coefficients, design.Matrix.Names),
            .. family.Parameters.Select(parameter => $"{priors.Scales[parameter.Name].Words} for {parameter.Name}"),
            .. design.GroupTerms
                .Select(term => OfGroups(term, priors.Scales[term.Label].Words + family.EffectUnit.Factor)).Distinct(),
        ];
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
    public static string? Baselines(Design design)
    {
        var categories = design.GroupTerms.Select(term => term.Matrix).Prepend(design.Matrix)
            .SelectMany(matrix => matrix.Contrasted).DistinctBy(category => category.Label).ToList();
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

    // Each distinct prior, with the coefficients that have it.
    private static IEnumerable<string> OfCoefficients(NormalPrior prior, IReadOnlyList<string> names)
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

    private static string OfGroups(GroupDesign term, string size) => term.HasCorrelations
        ? $"{size} for the root mean square of the sds by {term.Label}, "
            + "with flat shares of the variance and LKJ(1) correlations"
        : $"{size} for {(term.Width == 1 ? "the" : "each")} sd by {term.Label}";
}
