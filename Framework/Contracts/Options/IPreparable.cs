namespace Poise;

/// <summary>
/// A plugin, or a class of options, with work to do once its options are set: checking them together, reading data,
/// precomputing.
/// </summary>
public interface IPreparable
{
    /// <summary>Called before any other member, on one thread, after its own options are prepared.</summary>
    /// <exception cref="InputException">The options or the data need changing.</exception>
    void Prepare(Remarks remarks);
}
