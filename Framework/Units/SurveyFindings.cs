using Poise.Persistence;
using Poise.Spaces;
using Poise.Tuning.Starts;

namespace Poise.Units;

/// <summary>
/// What a <see cref="Survey"/> found that bears on the verdict. Each chain stores it with its own findings.
/// </summary>
internal sealed class SurveyFindings
{
    public double NoiseVariance { get; private set; }

    /// <summary>By falling mass; empty unless there are several.</summary>
    public IReadOnlyList<KnownMode> Modes { get; private set; } = [];

    public static SurveyFindings Of(Survey survey, ParameterSpace space) => new()
    {
        NoiseVariance = survey.NoiseVariance,
        Modes = survey.Modes.Count < 2
            ? []
            : [.. survey.Modes.Select(mode => new KnownMode(space.Reported(mode.Point), mode.LogMass, mode.Fits))],
    };

    public void Sync(Archive archive)
    {
        NoiseVariance = archive.Value(NoiseVariance);
        var count = archive.Value(Modes.Count);
        var modes = archive.IsLoading ? Enumerable.Repeat(new KnownMode([], 0, false), count) : Modes;
        KnownMode SyncMode(KnownMode mode) =>
            new(archive.Array(mode.Values), archive.Value(mode.LogMass), archive.Value(mode.Fits));
        Modes = [.. modes.Select(SyncMode)];
    }
}

/// <summary>A <see cref="Mode"/> in reported values.</summary>
internal sealed record KnownMode(double[] Values, double LogMass, bool Fits);
