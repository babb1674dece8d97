namespace Poise;

/// <summary>A proposal that moves by whole numbers, and so is only for integer parameters.</summary>
public interface IIntegerProposal : IProposal;
