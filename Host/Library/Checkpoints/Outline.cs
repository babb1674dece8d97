using System.Text.Json.Serialization;

namespace Poise.Hosting.Checkpoints;

/// <summary>
/// All that is needed to summarise a run's units. It is stored, so that merging needs neither plugins nor data. Each
/// kind adds its own members; one added after a release must not be required, or older manifests would not open.
/// </summary>
internal abstract record Outline
{
    /// <summary>The number of chains or replications.</summary>
    public required int Units { get; init; }

    public required long Warmup { get; init; }

    public required long Iterations { get; init; }

    [JsonIgnore]
    public long Steps => Warmup + Iterations;

    /// <summary>Its members, as a manifest holds them.</summary>
    public abstract JsonObject ToJson();
}
