using System.Text.Json;
using System.Text.Json.Serialization;
using Poise.Hosting.Checkpoints;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>What a sample stores of its plan.</summary>
internal sealed record SampleOutline : Outline
{
    public required long Thin { get; init; }

    public required bool SavesDraws { get; init; }

    public required IReadOnlyList<string> Variables { get; init; }

    /// <summary>How many of the leading variables are parameters; the rest are derived.</summary>
    public required int Parameters { get; init; }

    /// <summary>
    /// The parameters that others determine, by index. This and what follows with a setter may be absent.
    /// </summary>
    public IReadOnlyList<int> Redundant { get; set; } = [];

    /// <summary>The declared bounds of those parameters that have any.</summary>
    public IReadOnlyList<StoredBounds> Bounds { get; set; } = [];

    /// <summary>The parameters that are integers, by index.</summary>
    public IReadOnlyList<int> Integers { get; set; } = [];

    public ModelWords Words { get; set; } = new();

    /// <summary>The kernel's columns, which stand between a draw's log density and its variables.</summary>
    public IReadOnlyList<string> Statistics { get; set; } = [];

    public Costs Costs { get; set; }

    /// <summary>Formats 1 and 2 have a <see cref="FlatOutline"/> instead.</summary>
    public PlanOutline Plan { get; set; } = null!;

    /// <summary>How many values of a stored draw come before its variables.</summary>
    [JsonIgnore]
    public int LeadingValues => 1 + Statistics.Count;

    public static SampleOutline Of(Manifest manifest) =>
        manifest.Outline.Deserialize(SampleReading.Default.SampleOutline)! switch
        {
            { Plan: null } flat => FlatOutline.Completed(flat, manifest.Outline!),
            var outline => outline,
        };

    public override JsonObject ToJson() =>
        JsonSerializer.SerializeToNode(this, SampleWriting.Default.SampleOutline)!.AsObject();
}

/// <summary>What the rounds and flips of a sample's tallies count. The values are stored.</summary>
internal enum Costs
{
    None,

    /// <summary>Those of a noisy or screened target.</summary>
    Evaluations,

    /// <summary>A factory's. A point's weight is then a bound, and no density.</summary>
    Coins,
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(SampleOutline), GenerationMode = JsonSourceGenerationMode.Metadata)]
internal sealed partial class SampleReading : JsonSerializerContext;

/// <inheritdoc cref="ManifestWriting"/>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(SampleOutline), GenerationMode = JsonSourceGenerationMode.Serialization)]
internal sealed partial class SampleWriting : JsonSerializerContext;
