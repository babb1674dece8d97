namespace Poise.Plugins.Regression.Regressions.Families;

internal enum FamilyName
{
    Gaussian,
    StudentT,
    Binomial,
    Poisson,
    NegativeBinomial,
    Gamma,
}
