namespace Poise.Sampling;

/// <summary>What stands behind <see cref="Coins"/>: a target's two points in a run, or two known probabilities in a check.</summary>
internal interface ICoinPair
{
    double HeadsProbability(bool proposed, RandomSource random);

    RunException TooManyRounds();
}
