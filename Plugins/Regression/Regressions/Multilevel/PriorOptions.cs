namespace Poise.Plugins.Regression.Regressions.Multilevel;

/// <summary>What a config says of the priors. Null leaves all at their defaults.</summary>
internal sealed record PriorOptions(ParameterValues? Mean, ParameterValues? Sd, ParameterValues? Scale);
