namespace Poise.Plugins.Regression.Families;

internal enum FamilyName
{
    Gaussian,
    StudentT,
    Binomial,
    Poisson,
    NegativeBinomial,
    Gamma,
}
