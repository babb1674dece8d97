namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>Whether two fits give likelihoods of the same things, so that their difference means anything.</summary>
internal static class Comparability
{
    private const double Rounding = 1e-12;
    private const string SameRows =
        "Fit both to the same rows; a missing value drops a row only where its column is used.";

    /// <summary>How some observations differ from the first fit's, and what to do; null if they do not.</summary>
    public static string? Difference(Observations these, Observations first)
    {
        var (count, expected) = (these.Units.Count, first.Units.Count);
        if (count != expected || these.Values.Length != first.Values.Length)
        {
            return $"it has {Wording.Count(count, "observation")}, and that has {Wording.Count(expected)}. {SameRows}";
        }

        return Unobserved(these, "its") ?? Unobserved(first, "the other's") ?? InValues(these, first)
            ?? InRows(these, first) ?? InKinds(these, first) ?? InWeights(these.Units, first.Units);
    }

    private static int? First(int count, Func<int, bool> applies) =>
        Enumerable.Range(0, count).Where(applies).Cast<int?>().FirstOrDefault();

    // Two ways of taking a logarithm may differ in the last place.
    private static bool AreAlike(double first, double second) =>
        first == second || Math.Abs(first - second) < Rounding * Math.Abs(first);

    private static string? Unobserved(Observations fit, string whose) =>
        First(fit.Values.Length, i => double.IsNaN(fit.Values[i])) is { } at
            ? $"{whose} observed value of {fit.Cells.NameOf(at)} depends on a parameter, so it is not known what data "
                + "it predicts. Observe the data themselves, as in Normal(mu, s) of y, and not Normal(0, s) of y - mu."
            : null;

    // Categories are the same if their names are, however each fit numbers them.
    private static string? InValues(Observations these, Observations first)
    {
        static string? Label(Observations fit, int i) => fit.Cells.LabelOf(i, fit.Values[i]);
        static string Text(Observations fit, int i) => Label(fit, i) ?? Wording.Number(fit.Values[i]);
        bool IsAlike(int i) => (Label(these, i), Label(first, i)) is ({ } own, { } other) && own == other
            || (AreAlike(these.Values[i], first.Values[i]) && !(IsNamed(these, i) && IsNamed(first, i)));
        static bool IsNamed(Observations fit, int i) => Text(fit, i) != Wording.Number(fit.Values[i]);
        return First(these.Values.Length, i => !IsAlike(i)) is { } at
            && !AreShares(these, first) && !AreShares(first, these)
            ? $"its {these.Cells.NameOf(at)} is {Text(these, at)} where the other's {first.Cells.NameOf(at)} is "
                + $"{Text(first, at)}. Both must model one response, on one scale, with the same rows in the same "
                + "order."
            : null;
    }

    // The chance of a share of some trials is that of their count of successes.
    private static bool AreShares(Observations shares, Observations counts) =>
        shares.Values.Any(share => share is > 0 and < 1) && shares.Values.Zip(counts.Values).Index().All(each =>
            each is (var i, ( >= 0 and <= 1 and var share, var count))
            && shares.Cells.KindOf(i) == ObservationKind.Probability && double.IsInteger(count)
            && (share == 0 ? count == 0 : count > 0 && AreAlike(count / share, Math.Round(count / share))));

    // Rows are numbered alike only where both have left some out. Otherwise the files may differ by those.
    private static string? InRows(Observations these, Observations first)
    {
        static bool HasGaps(Observations fit) => fit.Responses.Any(response => response.Rows is not null);
        var differ = HasGaps(these) && HasGaps(first)
            && First(these.Values.Length, i => these.Cells.RowOf(i) != first.Cells.RowOf(i)) is not null;
        return differ ? $"it leaves out other rows of the data. {SameRows}" : null;
    }

    // Beside a density, the chance of the least value or less is that of a point mass there. So too for the greatest.
    private static Func<int, ObservationKind> Kinds(Observations fit)
    {
        var (least, greatest) = (fit.Values.Min(), fit.Values.Max());
        bool IsMass(int i) => fit.Units.KindOf(i) == ObservationKind.Probability
            && !fit.Units.ResponseOf(i).IsDiscrete && fit.Units.Count == fit.Values.Length;
        return i => IsMass(i) && fit.Values[i] == least ? ObservationKind.LeftCensored
            : IsMass(i) && fit.Values[i] == greatest ? ObservationKind.RightCensored
            : fit.Units.KindOf(i);
    }

    private static string? InKinds(Observations one, Observations other)
    {
        var (these, first, own, theirs) = (one.Units, other.Units, Kinds(one), Kinds(other));
        static string Words(ObservationKind kind) => kind switch
        {
            ObservationKind.Density => "a density",
            ObservationKind.Probability => "a probability",
            ObservationKind.RightCensored => "censored on the right",
            _ => "censored on the left",
        };
        if (First(these.Count, i => these.KindOf(i) != first.KindOf(i) && own(i) != theirs(i)) is not { } at)
        {
            return null;
        }

        var advice = Math.Max((int)these.KindOf(at), (int)first.KindOf(at)) > (int)ObservationKind.Probability
            ? "Censor the same rows in both."
            : "A density changes with the units, and a probability does not. Compare continuous families with each "
                + "other, and discrete ones with each other. A Custom one of counts needs isDiscrete: true.";
        return $"its likelihood of {these.NameOf(at)} is {Words(these.KindOf(at))}, and the other's is "
            + $"{Words(first.KindOf(at))}. {advice}";
    }

    private static string? InWeights(ResponseIndex these, ResponseIndex first) =>
        First(these.Count, i => !AreAlike(these.WeightOf(i), first.WeightOf(i))) is { } at
            ? $"its {these.NameOf(at)} has the weight {Wording.Number(these.WeightOf(at))}, and the other's has "
                + $"{Wording.Number(first.WeightOf(at))}. Fit both with the same weights."
            : null;
}
