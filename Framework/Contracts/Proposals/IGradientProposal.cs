namespace Poise;

/// <summary>
/// A proposal that uses <see cref="Move.Gradient"/> or <see cref="Move.EvaluateProposed"/>,
/// and so needs an <see cref="IGradientTarget"/>.
/// </summary>
public interface IGradientProposal : IProposal;
