namespace Poise.Plugins.Proposals;

[Proposal("random-walk", Description = "A Gaussian step from the current point.")]
internal sealed class GaussianWalk : IRandomWalk;
