namespace Poise.Modeling;

public static partial class Language
{
    /// <summary>The greatest element.</summary>
    public static Real Max(Vector x) => Ledger.Statistic(x, Algebra.Reduce(NotEmpty(x), Max));

    /// <summary>The least element.</summary>
    public static Real Min(Vector x) => Ledger.Statistic(x, Algebra.Reduce(NotEmpty(x), Min));

    /// <summary>
    /// The mean of the elements. That of a column stays as it was fitted when new data are predicted.
    /// </summary>
    public static Real Mean(Vector x) => Ledger.Statistic(x, Algebra.Reduce(NotEmpty(x), Algebra.Add) / x.Length);

    /// <summary>The sample variance, with n − 1. That of a column stays as it was fitted, like its mean.</summary>
    public static Real Variance(Vector x) =>
        Ledger.Statistic(x, Algebra.Reduce(Square(x - Mean(x)).Elements, Algebra.Add) / (x.Length - 1));

    /// <summary>The square root of <see cref="Variance"/>.</summary>
    public static Real StandardDeviation(Vector x) => Sqrt(Variance(x));

    private static ReadOnlySpan<Real> NotEmpty(Vector x) =>
        x.Length > 0 ? x.Elements : throw Mistake.Of($"The vector has no elements.");
}
