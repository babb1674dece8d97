using Poise.Persistence;
using Poise.Sampling;
using Poise.Tuning.Records;

namespace Poise.Units;

/// <summary>How a chain fared. Its draws are kept apart.</summary>
internal sealed class ChainRecord
{
    public double Scale { get; set; }

    public double PathLength { get; set; }

    /// <summary>The rate that its warm-up aimed for; NaN if that is not known.</summary>
    public double TargetRate { get; set; } = double.NaN;

    /// <summary>How often warm-up started it again.</summary>
    public int Restarts { get; set; }

    /// <summary>The mean over its draws; NaN for a chain that Poise 1.1 began.</summary>
    public double MeanLogWeight { get; set; } = double.NaN;

    public SurveyFindings Survey { get; init; } = new();

    public MethodRecord Method { get; init; } = new();

    public Tally Tally { get; init; } = new();

    public TuningPoint[] Tuning { get; set; } = [];

    public void Sync(Archive archive)
    {
        Scale = archive.Value(Scale);
        PathLength = archive.Value(PathLength);
        Tally.Sync(archive);
        Tuning = archive.Array(Tuning);
        if (archive.Version > 1)
        {
            TargetRate = archive.Value(TargetRate);
            Survey.Sync(archive);
            Method.Sync(archive);
        }

        if (archive.Version > 2)
        {
            (Restarts, MeanLogWeight) = (archive.Value(Restarts), archive.Value(MeanLogWeight));
        }
    }
}
