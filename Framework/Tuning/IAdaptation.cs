using Poise.Numerics;
using Poise.Persistence;
using Poise.Sampling;
using Poise.Tuning.Records;

namespace Poise.Tuning;

/// <summary>Watches a kernel's steps during warm-up and tunes it. It ends with warm-up.</summary>
internal interface IAdaptation : IObserver
{
    /// <summary>The length of warm-up.</summary>
    long Steps { get; }

    double Scale { get; }

    /// <summary>The acceptance rate that it aimed for in the end, if it knows of one.</summary>
    double? TargetRate { get; }

    /// <summary>How the scale came about, for the report.</summary>
    IReadOnlyList<TuningPoint> Trace { get; }

    /// <summary>
    /// Aims for another acceptance rate from now on, in the light of the noise that has been measured.
    /// </summary>
    void AllowFor(double noiseVariance)
    {
    }

    /// <summary>Takes on a covariance of the whole target, wherever it learns none itself.</summary>
    void Expect(Lazy<Preconditioner> covariance)
    {
    }

    /// <summary>Forgets what it has learned, and goes on from a covariance, for a chain that was moved.</summary>
    void BeginAgain(Preconditioner covariance)
    {
    }

    /// <summary>Adds what it found out beyond the scale.</summary>
    void Report(MethodRecord record)
    {
    }

    void Sync(Archive archive);
}
