namespace Poise.Plugins.Targets.Regressions.Families;

internal enum FamilyName
{
    Gaussian,
    StudentT,
    Binomial,
    Poisson,
    NegativeBinomial,
    Gamma,
}
