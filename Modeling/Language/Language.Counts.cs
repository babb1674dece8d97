using Poise.Modeling.Distributions;

namespace Poise.Modeling;

public static partial class Language
{
    /// <summary>1 with this chance, and otherwise 0.</summary>
    public static Distribution Bernoulli(Real chance) => Distributions.Binomial.WithChance("Bernoulli", 1, chance);

    /// <inheritdoc cref="Bernoulli(Real)"/>
    public static VectorDistribution Bernoulli(Vector chance) => VectorDistribution.Of(Bernoulli, chance);

    /// <summary>1 with the chance <c>InverseLogit(logit)</c>, and otherwise 0.</summary>
    public static Distribution BernoulliLogit(Real logit) => new BinomialLogit("BernoulliLogit", 1, logit);

    /// <inheritdoc cref="BernoulliLogit(Real)"/>
    public static VectorDistribution BernoulliLogit(Vector logit) => VectorDistribution.Of(BernoulliLogit, logit);

    /// <summary>The number of successes in some trials.</summary>
    public static Distribution Binomial(Real trials, Real chance) =>
        Distributions.Binomial.WithChance("Binomial", trials, chance);

    /// <inheritdoc cref="Binomial(Real, Real)"/>
    public static VectorDistribution Binomial(Vector trials, Vector chance) =>
        VectorDistribution.Of(Binomial, trials, chance);

    /// <summary>The number of successes, each with the chance <c>InverseLogit(logit)</c>.</summary>
    public static Distribution BinomialLogit(Real trials, Real logit) =>
        new BinomialLogit("BinomialLogit", trials, logit);

    /// <inheritdoc cref="BinomialLogit(Real, Real)"/>
    public static VectorDistribution BinomialLogit(Vector trials, Vector logit) =>
        VectorDistribution.Of(BinomialLogit, trials, logit);

    /// <summary>A binomial count whose chance is <c>Beta(a, b)</c>.</summary>
    public static Distribution BetaBinomial(Real trials, Real a, Real b) => new BetaBinomial(trials, a, b);

    /// <inheritdoc cref="BetaBinomial(Real, Real, Real)"/>
    public static VectorDistribution BetaBinomial(Vector trials, Vector a, Vector b) =>
        VectorDistribution.Of(BetaBinomial, trials, a, b);

    /// <summary>The Poisson distribution.</summary>
    public static Distribution Poisson(Real mean) => new Poisson(mean);

    /// <inheritdoc cref="Poisson(Real)"/>
    public static VectorDistribution Poisson(Vector mean) => VectorDistribution.Of(Poisson, mean);

    /// <summary>The Poisson distribution with mean <c>Exp(logMean)</c>.</summary>
    public static Distribution PoissonLog(Real logMean) => new Poisson(Exp(logMean), logMean);

    /// <inheritdoc cref="PoissonLog(Real)"/>
    public static VectorDistribution PoissonLog(Vector logMean) => VectorDistribution.Of(PoissonLog, logMean);

    /// <summary>Counts with variance mean + mean² / shape: Stan's <c>neg_binomial_2</c>.</summary>
    public static Distribution NegativeBinomial(Real mean, Real shape) => new NegativeBinomial(mean, shape);

    /// <inheritdoc cref="NegativeBinomial(Real, Real)"/>
    public static VectorDistribution NegativeBinomial(Vector mean, Vector shape) =>
        VectorDistribution.Of(NegativeBinomial, mean, shape);

    /// <summary>The negative binomial distribution with mean <c>Exp(logMean)</c>.</summary>
    public static Distribution NegativeBinomialLog(Real logMean, Real shape) =>
        new NegativeBinomial(Exp(logMean), shape, logMean);

    /// <inheritdoc cref="NegativeBinomialLog(Real, Real)"/>
    public static VectorDistribution NegativeBinomialLog(Vector logMean, Vector shape) =>
        VectorDistribution.Of(NegativeBinomialLog, logMean, shape);
}
