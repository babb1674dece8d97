using System.Text.Json;
using System.Text.Json.Nodes;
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

    public required string Acceptance { get; init; }

    public required bool UsesCoins { get; init; }

    public required bool FollowsTrajectories { get; init; }

    public required bool TunesScale { get; init; }

    public required double? TargetRate { get; init; }

    public static SampleOutline Of(Manifest manifest) => manifest.Outline.Deserialize(SampleJson.Default.SampleOutline)!;

    public override JsonObject ToJson() =>
        JsonSerializer.SerializeToNode(this, SampleJson.Default.SampleOutline)!.AsObject();
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(SampleOutline))]
internal sealed partial class SampleJson : JsonSerializerContext;
