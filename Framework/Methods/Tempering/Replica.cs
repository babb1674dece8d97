using Poise.Persistence;

namespace Poise.Methods.Tempering;

/// <summary>A state that travels up and down the ladders.</summary>
internal sealed class Replica(int dimension)
{
    public const int NoLadder = -1;

    public double[] Point { get; } = new double[dimension];

    public double LogTarget { get; set; }

    /// <summary>Under the reference of the ladder that it is on.</summary>
    public double LogReference { get; set; }

    /// <summary>The ladder from whose reference it last set out.</summary>
    public int Origin { get; set; } = NoLadder;

    /// <summary>Whether it has reached the target since.</summary>
    public bool HasCooled { get; set; }

    /// <summary>log(target / reference), which is all that a swap depends on. A NaN counts as zero density.</summary>
    public double Excess => LogTarget - LogReference is var excess && excess < double.PositiveInfinity
        ? excess
        : double.NegativeInfinity;

    public void Sync(Archive archive)
    {
        archive.Sync(Point.AsSpan());
        (LogTarget, LogReference) = (archive.Value(LogTarget), archive.Value(LogReference));
        (Origin, HasCooled) = (archive.Value(Origin), archive.Value(HasCooled));
    }
}
