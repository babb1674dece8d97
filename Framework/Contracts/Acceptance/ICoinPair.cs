namespace Poise;

/// <summary>What stands behind <see cref="Coins"/>: a target's two points in a run, or known ones in a check.</summary>
internal interface ICoinPair
{
    /// <summary>Stands for a factor's index where the coin of the whole target is meant.</summary>
    const int Whole = -1;

    int Factors { get; }

    /// <summary>The log ratio of one factor's own bounds.</summary>
    double LogBoundRatioOf(int factor);

    double HeadsProbability(bool proposed, int factor, RandomSource random);

    RunException TooManyRounds();
}
