using Poise.Plugins.Regression.Families;

namespace Poise.Plugins.Regression.Pipeline;

/// <summary>A regression whose data and priors are known to give a posterior.</summary>
/// <param name="Design">The data.</param>
/// <param name="Family">Near those data.</param>
/// <param name="Priors">The priors.</param>
/// <param name="Peak">Of the model without its group terms.</param>
internal sealed record CheckedRegression(Design Design, Family Family, PriorSet Priors, Peak Peak);
