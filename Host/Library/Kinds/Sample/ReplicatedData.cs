namespace Poise.Hosting.Kinds.Sample;

/// <summary>An observed term, and data simulated for it at evenly spaced draws.</summary>
/// <param name="Name">The term's.</param>
/// <param name="Observed">Its values, or an even selection of them.</param>
/// <param name="Replicates">Each as long as those; they may hold values that are not finite.</param>
internal sealed record ReplicatedData(string Name, double[] Observed, IReadOnlyList<double[]> Replicates);
