namespace Poise.Hosting.Checkpoints;

/// <summary>A part of an experiment that its config does not show, such as a lambda or an app's own table.</summary>
/// <param name="Subject">What it is, as the end of "This has changed:". Two manifests are matched by it.</param>
/// <param name="Checksum">Of what must stay the same exactly.</param>
/// <param name="Values">What must stay the same but for rounding, with null where it is not finite.</param>
internal sealed record Fingerprint(string Subject, string? Checksum, IReadOnlyList<double?> Values)
{
    /// <summary>Another processor or operating system may round <c>exp</c> and <c>log</c> differently.</summary>
    private const double Tolerance = 1e-10;

    public bool Matches(Fingerprint other) =>
        Checksum == other.Checksum && Values.Count == other.Values.Count
            && Values.Zip(other.Values, AreClose).All(x => x);

    private static bool AreClose(double? first, double? second) => first is { } value
        ? Math.Abs(value - (second ?? double.NaN)) <= Tolerance * Math.Max(1, Math.Abs(value))
        : second is null;
}
