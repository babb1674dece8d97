using System.Text.Json;
using System.Text.Json.Serialization;
using Poise.Hosting.Checkpoints;

namespace Poise.Hosting.Kinds.Sweep;

/// <summary>What a sweep stores of its plan.</summary>
internal sealed record SweepOutline : Outline
{
    public required IReadOnlyList<double> Scales { get; init; }

    public required IReadOnlyList<string> Functionals { get; init; }

    public required int Lag { get; init; }

    public required bool MeasuresMultivariateEss { get; init; }

    public required bool UsesGradients { get; init; }

    public required IReadOnlyList<string> Parameters { get; init; }

    public required IReadOnlyList<CurveOutline> Curves { get; init; }

    public static SweepOutline Of(Manifest manifest) => manifest.Outline.Deserialize(SweepJson.Default.SweepOutline)!;

    public override JsonObject ToJson() =>
        JsonSerializer.SerializeToNode(this, SweepJson.Default.SweepOutline)!.AsObject();
}

internal sealed record CurveOutline(string Acceptance, int Dimension, bool UsesCoins, ScalingPoint? Theory);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(SweepOutline))]
internal sealed partial class SweepJson : JsonSerializerContext;
