using Poise.Hosting.Running;

namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>Ranks fits by leave-one-out.</summary>
internal static class Comparison
{
    // Below 4 the normal approximation is poor, and the predictions are much alike (Sivula, Magnusson and Vehtari
    // 2020).
    private const double SmallDifference = 4, ClearErrors = 2;

    /// <exception cref="InputException">They are not fits to the same observations.</exception>
    public static ComparisonResult Of(IReadOnlyList<Fit> fits, RunContext context)
    {
        var observations = fits.Select(fit => fit.Observations(newData: null, context.Remarks)).ToList();
        List<Problem> problems =
        [
            .. from i in Enumerable.Range(1, fits.Count - 1)
               let difference = Comparability.Difference(observations[i], observations[0])
               where difference is not null
               select new Problem(fits[i].Name, $"cannot be compared with {fits[0].Name}: {difference}"),
        ];
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }

        var ranking = fits.Zip(observations, (fit, observed) => Assess(fit, observed, context))
            .OrderByDescending(fit => fit.Loo.Elpd).ToList();
        ranking = ranking.ConvertAll(fit => Against(ranking[0], fit));
        return new()
        {
            Ranking = ranking,
            Observations = observations[0].Units.Names,
            Conclusion = Conclusion(ranking),
        };
    }

    private static RankedFit Assess(Fit fit, Observations observations, RunContext context)
    {
        fit.WarnOfDoubts(context.Remarks);
        if (observations.HasOtherTerms)
        {
            context.Remarks.Warn(
                $"{fit.Name}: what AddLogDensity adds counts as prior. Only Observe is cross-validated.");
        }

        var loo = fit.Loo ?? CrossValidation.Of(observations, fit.Draws, context);
        if (CrossValidation.Doubt(loo, observations) is { } doubt)
        {
            context.Remarks.Warn($"{fit.Name}: {doubt}");
        }

        return new(fit.Name, loo);
    }

    private static RankedFit Against(RankedFit best, RankedFit fit)
    {
        double[] differences = [.. fit.Loo.PointwiseElpd.Zip(best.Loo.PointwiseElpd, (own, other) => own - other)];
        return fit with
        {
            Difference = differences.Sum(),
            DifferenceStandardError = CrossValidation.StandardErrorOfSum(differences, fit.Loo.Rows),
        };
    }

    private static string Conclusion(List<RankedFit> ranking)
    {
        var best = ranking[0];
        if (ranking.Count == 1)
        {
            return $"{best.Name} has an elpd of {Wording.Fixed(best.Loo.Elpd, 1)}, "
                + $"with a standard error of {Wording.Fixed(best.Loo.StandardError, 1)}.";
        }

        static bool IsClearlyWorse(RankedFit fit) =>
            -fit.Difference >= Math.Max(SmallDifference, ClearErrors * fit.DifferenceStandardError);
        var close = ranking.Skip(1).Where(fit => !IsClearlyWorse(fit)).Select(fit => fit.Name).ToList();
        return close.Count == 0
            ? $"{best.Name} predicts best, by more than two standard errors."
            : $"{best.Name} ranks first, but is not clearly better than {Wording.List(close)}.";
    }
}
