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

    /// <summary>How many scouts ended where there is no mass.</summary>
    public int Stranded { get; private set; }

    /// <summary>What is wrong with the gradient at the first start; empty if nothing is.</summary>
    public string GradientFault { get; set; } = "";

    /// <summary>The target's choice of the coordinates that the chain moves in; empty for its own.</summary>
    public double[] Coordinates { get; set; } = [];

    public static SurveyFindings Of(Survey survey, ParameterSpace space) => new()
    {
        Stranded = survey.Stranded,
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
        if (archive.Version > 2)
        {
            (Stranded, Coordinates) = (archive.Value(Stranded), archive.Array(Coordinates));
            GradientFault = new(archive.Array(GradientFault.ToCharArray()));
        }
    }
}

/// <summary>A <see cref="Mode"/> in reported values.</summary>
internal sealed record KnownMode(double[] Values, double LogMass, bool Fits);
