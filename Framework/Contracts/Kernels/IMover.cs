namespace Poise;

/// <summary>What a config's <c>proposal</c> names: an <see cref="IProposal"/> or an <see cref="IKernel"/>.</summary>
public interface IMover;
