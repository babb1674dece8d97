namespace Poise.Modeling.Distributions;

/// <summary>Shares that sum to 1.</summary>
internal static class Simplex
{
    /// <summary>Shares written to six decimals pass.</summary>
    public const double Tolerance = 1e-5;

    public static Condition SumsToOne(Vector shares) => Abs(Sum(shares) - 1) <= Tolerance;

    /// <summary>The shares' logs; −∞ wherever they are no simplex. Known shares that are none are refused.</summary>
    public static Vector Logs(Vector shares, string what)
    {
        var isValid = SumsToOne(shares);
        foreach (var share in shares)
        {
            isValid &= share.IsNonNegative ? (Condition)true : share >= 0;
        }

        if (isValid.Indicator.Is(0) || isValid.Indicator.IsMissing)
        {
            var shown = Mistake.List([.. shares.Select(share => share.ToString())]);
            throw Mistake.Of($"{what} must be 0 or more and sum to 1, but they are {shown}.");
        }

        return Log(shares) + Algebra.Select(isValid.Indicator, 0, double.NegativeInfinity);
    }
}
