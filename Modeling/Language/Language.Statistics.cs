using Poise.Modeling.Definitions;

namespace Poise.Modeling;

public static partial class Language
{
    /// <summary>The greatest element.</summary>
    public static Real Max(Vector x) => Definition.AsFitted(nameof(Max), x, Algebra.Reduce(NotEmpty(x), Max));

    /// <summary>The least element.</summary>
    public static Real Min(Vector x) => Definition.AsFitted(nameof(Min), x, Algebra.Reduce(NotEmpty(x), Min));

    /// <summary>
    /// The mean of the elements. That of a column stays as it was fitted when new data are predicted.
    /// </summary>
    public static Real Mean(Vector x) => Definition.AsFitted(nameof(Mean), x, Sum(x) / NotEmpty(x).Length);

    /// <summary>The sample variance, with n − 1. That of a column stays as it was fitted, like its mean.</summary>
    public static Real Variance(Vector x) =>
        Definition.AsFitted(nameof(Variance), x, Sum(Square(x - Mean(x))) / (x.Length - 1));

    /// <summary>The square root of <see cref="Variance"/>.</summary>
    public static Real StandardDeviation(Vector x) => Sqrt(Variance(x));

    private static ReadOnlySpan<Real> NotEmpty(Vector x) =>
        x.Length > 0 ? x.Elements : throw Mistake.Of($"The vector has no elements.");
}
