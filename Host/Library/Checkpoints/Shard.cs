using System.Globalization;

namespace Poise.Hosting.Checkpoints;

/// <summary>
/// Share <paramref name="Index"/> of <paramref name="Count"/>, counted from 1: every Count-th chain or replication.
/// </summary>
internal sealed record Shard(int Index, int Count)
{
    /// <exception cref="InputException">It is not I/N with 1 ≤ I ≤ N.</exception>
    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, CultureInfo.InvariantCulture, out var index)
            && int.TryParse(second, CultureInfo.InvariantCulture, out var count)
        && index >= 1 && index <= count && count <= Limits.Replications
            ? new(index, count)
            : throw new InputException(
                $"--shard {text}",
                $"write it as I/N, with I from 1 to N and N at most {Wording.Count(Limits.Replications)}, "
                + "such as 2/8.");

    public static IEnumerable<int> Units(Shard? shard, int units) =>
        Enumerable.Range(0, units).Where(unit => shard is null || unit % shard.Count == shard.Index - 1);

    public override string ToString() => $"{Index}/{Count}";
}
