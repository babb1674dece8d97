namespace Poise;

/// <summary>What a config's <c>proposal</c> names. Implement <see cref="IProposal"/> or <see cref="IKernel"/>.</summary>
public interface IMover;
