namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>Evenly spaced draws, as many from each chain, numbered chain after chain.</summary>
internal sealed class DrawSelection(Draws draws, int most)
{
    /// <summary>Draws × observations past which only some draws are used, and the fewest that then are.</summary>
    private const int MostValues = 100_000_000, FewestDraws = 1000;

    public int Chains => draws.Chains;

    public int InEachChain { get; } = Math.Clamp(most / draws.Chains, 1, draws.Length);

    public int Count => InEachChain * draws.Chains;

    public ReadOnlySpan<double> this[int index] =>
        draws[index / InEachChain, (int)((long)(index % InEachChain) * draws.Length / InEachChain)];

    /// <summary>
    /// All the draws, unless there are so many observations that this would take as long as sampling.
    /// </summary>
    public static DrawSelection For(Draws draws, int observations, string purpose, Remarks remarks)
    {
        var selection = new DrawSelection(draws, Math.Max(FewestDraws, MostValues / observations));
        if (selection.InEachChain < draws.Length)
        {
            remarks.Note(
                $"For {Wording.Count(observations, "observation")}, {purpose} uses "
                + $"{Wording.Count(selection.Count)} evenly spaced draws.");
        }

        return selection;
    }
}
