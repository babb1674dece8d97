using Poise.Modeling.Distributions;

namespace Poise.Modeling;

public static partial class Language
{
    /// <summary>The normal distribution.</summary>
    public static Distribution Normal(Real mean, Real sd) => new Normal(mean, sd);

    /// <inheritdoc cref="Normal(Real, Real)"/>
    public static VectorDistribution Normal(Vector mean, Vector sd) => VectorDistribution.Of(Normal, mean, sd);

    /// <summary>The positive half of a normal distribution with mean 0.</summary>
    public static Distribution HalfNormal(Real sd) => new PositiveHalf(new Normal(0, sd));

    /// <inheritdoc cref="HalfNormal(Real)"/>
    public static VectorDistribution HalfNormal(Vector sd) => VectorDistribution.Of(HalfNormal, sd);

    /// <summary>Student's t distribution, with its degrees of freedom first.</summary>
    public static Distribution StudentT(Real degrees, Real location, Real scale) =>
        new StudentT(degrees, location, scale);

    /// <inheritdoc cref="StudentT(Real, Real, Real)"/>
    public static VectorDistribution StudentT(Vector degrees, Vector location, Vector scale) =>
        VectorDistribution.Of(StudentT, degrees, location, scale);

    /// <summary>The positive half of a t distribution about 0.</summary>
    public static Distribution HalfStudentT(Real degrees, Real scale) =>
        new PositiveHalf(new StudentT(degrees, 0, scale));

    /// <inheritdoc cref="HalfStudentT(Real, Real)"/>
    public static VectorDistribution HalfStudentT(Vector degrees, Vector scale) =>
        VectorDistribution.Of(HalfStudentT, degrees, scale);

    /// <summary>The Cauchy distribution.</summary>
    public static Distribution Cauchy(Real location, Real scale) => new Cauchy(location, scale);

    /// <inheritdoc cref="Cauchy(Real, Real)"/>
    public static VectorDistribution Cauchy(Vector location, Vector scale) =>
        VectorDistribution.Of(Cauchy, location, scale);

    /// <summary>The positive half of a Cauchy distribution about 0.</summary>
    public static Distribution HalfCauchy(Real scale) => new PositiveHalf(new Cauchy(0, scale));

    /// <inheritdoc cref="HalfCauchy(Real)"/>
    public static VectorDistribution HalfCauchy(Vector scale) => VectorDistribution.Of(HalfCauchy, scale);

    /// <summary>The distribution whose logarithm is normal with this mean and standard deviation.</summary>
    public static Distribution LogNormal(Real logMean, Real logSd) => new LogNormal(logMean, logSd);

    /// <inheritdoc cref="LogNormal(Real, Real)"/>
    public static VectorDistribution LogNormal(Vector logMean, Vector logSd) =>
        VectorDistribution.Of(LogNormal, logMean, logSd);

    /// <summary>The exponential distribution, with mean 1 / rate.</summary>
    public static Distribution Exponential(Real rate) => new Exponential(rate);

    /// <inheritdoc cref="Exponential(Real)"/>
    public static VectorDistribution Exponential(Vector rate) => VectorDistribution.Of(Exponential, rate);

    /// <summary>The gamma distribution, with mean shape / rate.</summary>
    public static Distribution Gamma(Real shape, Real rate) => new Gamma(shape, rate);

    /// <inheritdoc cref="Gamma(Real, Real)"/>
    public static VectorDistribution Gamma(Vector shape, Vector rate) => VectorDistribution.Of(Gamma, shape, rate);

    /// <summary>The distribution whose reciprocal is <c>Gamma(shape, scale)</c>.</summary>
    public static Distribution InverseGamma(Real shape, Real scale) => new InverseGamma(shape, scale);

    /// <inheritdoc cref="InverseGamma(Real, Real)"/>
    public static VectorDistribution InverseGamma(Vector shape, Vector scale) =>
        VectorDistribution.Of(InverseGamma, shape, scale);

    /// <summary>The Weibull distribution, which exceeds x with chance exp(−(x / scale)^shape).</summary>
    public static Distribution Weibull(Real shape, Real scale) => new Weibull(shape, scale);

    /// <inheritdoc cref="Weibull(Real, Real)"/>
    public static VectorDistribution Weibull(Vector shape, Vector scale) =>
        VectorDistribution.Of(Weibull, shape, scale);

    /// <summary>The beta distribution, with mean a / (a + b).</summary>
    public static Distribution Beta(Real a, Real b) => new Beta(a, b);

    /// <inheritdoc cref="Beta(Real, Real)"/>
    public static VectorDistribution Beta(Vector a, Vector b) => VectorDistribution.Of(Beta, a, b);

    /// <summary>The uniform distribution, with density 1 / (upper − lower).</summary>
    public static Distribution Uniform(Real lower, Real upper) => new Uniform(lower, upper);

    /// <inheritdoc cref="Uniform(Real, Real)"/>
    public static VectorDistribution Uniform(Vector lower, Vector upper) =>
        VectorDistribution.Of(Uniform, lower, upper);

    /// <summary>A density of 1 between two bounds, which may be infinite. It is not normalised.</summary>
    public static Distribution Flat(Real lower, Real upper) => new Flat(lower, upper);

    /// <inheritdoc cref="Flat(Real, Real)"/>
    public static VectorDistribution Flat(Vector lower, Vector upper) => VectorDistribution.Of(Flat, lower, upper);

    /// <summary>The Laplace, or double exponential, distribution.</summary>
    public static Distribution Laplace(Real location, Real scale) => new Laplace(location, scale);

    /// <inheritdoc cref="Laplace(Real, Real)"/>
    public static VectorDistribution Laplace(Vector location, Vector scale) =>
        VectorDistribution.Of(Laplace, location, scale);

    /// <summary>The logistic distribution.</summary>
    public static Distribution Logistic(Real location, Real scale) => new Logistic(location, scale);

    /// <inheritdoc cref="Logistic(Real, Real)"/>
    public static VectorDistribution Logistic(Vector location, Vector scale) =>
        VectorDistribution.Of(Logistic, location, scale);

    /// <summary>A density of 1 everywhere. It is not normalised.</summary>
    public static Distribution Flat() => Flat(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>A density of 1 above 0. It is not normalised.</summary>
    public static Distribution HalfFlat() => Flat(0, double.PositiveInfinity);
}
