namespace Poise.Modeling.Distributions;

/// <summary>An observation that is only a bound on the value. Predictions are of the value itself.</summary>
/// <param name="whole">The value's distribution.</param>
/// <param name="isUpper">Whether the value lies above; null where the flag is missing, and so the likelihood.</param>
internal sealed class Flagged(Distribution whole, bool? isUpper)
    : Distribution(whole.Name, whole.Support with { IsOpen = false })
{
    internal override Real Mean => whole.Mean;

    private bool IsUnknown => isUpper is null;

    public static Distribution Of(Distribution whole, Real flag, bool upper) => flag.Known("A flag") switch
    {
        not (0 or 1 or double.NaN) => throw Mistake.Of($"A flag for censoring must be 0 or 1, but this one is {flag}."),
        _ when whole.Rows is { } rows => new ByRow(upper ? rows.RightCensored(flag) : rows.LeftCensored(flag)),
        0 => whole,
        1 when whole is Flagged { IsUnknown: true } => whole,
        1 when whole is Flagged => throw Mistake.Of($"A value can be censored by one flag only, and this one has two."),
        1 => new Flagged(whole, upper),
        _ => new Flagged(whole, null),
    };

    internal override Real Density(Real x) => isUpper is { } upper ? whole.LogTail(x, upper) : double.NaN;

    internal override ObservationKind KindOf(Real x) => isUpper switch
    {
        true => ObservationKind.RightCensored,
        false => ObservationKind.LeftCensored,
        null => whole.KindOf(x),
    };

    internal override Distribution Within(Real lower, Real upper) => new Flagged(whole.Within(lower, upper), isUpper);

    internal override Distribution Clamped(Real lower, Real upper) => new Flagged(whole.Clamped(lower, upper), isUpper);

    internal override double Draw(RandomSource random, Func<Real, double> at) => whole.Draw(random, at);

    internal override string Describe(Func<Real, string> words) => whole.Describe(words);
}
