using System.Text.Json.Serialization;
using Poise.Hosting.Plugins;

namespace Poise.Hosting.Checkpoints;

/// <summary>Which experiment a folder's checkpoints belong to.</summary>
internal sealed record Manifest
{
    public const int CurrentVersion = Persistence.Archive.CurrentVersion;

    /// <summary>Keys that no step depends on.</summary>
    public static readonly IReadOnlyList<string> Incidental =
        ["description", "plugins", "maxRounds", "checkpointSeconds", "stop"];

    public int FormatVersion { get; init; } = CurrentVersion;

    /// <summary>The resolved config, with null for what is unset.</summary>
    public required JsonObject Config { get; init; }

    public IReadOnlyList<PluginStamp> Plugins { get; init; } = [];

    public IReadOnlyList<InputStamp> Inputs { get; init; } = [];

    /// <summary>Absent in format 1, and so it has a setter: the serializer would give an <c>init</c> null.</summary>
    public IReadOnlyList<Fingerprint> Fingerprints { get; set; } = [];

    /// <summary>From planning, for a merge to repeat.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Whether a merge is to check the fit against its data. Releases before 1.2 do not say.</summary>
    public bool? Predicts { get; init; }

    public Shard? Shard { get; init; }

    /// <summary>The kind's <see cref="Checkpoints.Outline"/>, which only the kind can read whole.</summary>
    public JsonObject? Outline { get; init; }

    /// <summary>The length at which a stopping rule tests next, which its cap may have kept the units from.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? NextTest { get; init; }

    /// <summary>
    /// Stands in each unit's checkpoint, so that one copied from another experiment is not taken for this one's. Set
    /// when first stored.
    /// </summary>
    public string? Id { get; init; }

    [JsonIgnore]
    public string Kind => (string)Config["kind"]!;

    /// <summary>The units' length after warm-up. A stopping rule takes it past the config's.</summary>
    [JsonIgnore]
    public long Iterations => (long)Outline!["iterations"]!;

    [JsonIgnore]
    public int Units => (int)Outline!["units"]!;

    [JsonIgnore]
    public long Warmup => (long)Outline!["warmup"]!;

    public Manifest WithIterations(long iterations)
    {
        var outline = Outline!.DeepClone().AsObject();
        outline["iterations"] = iterations;
        return this with { Outline = outline };
    }

    public string ComputeId()
    {
        var parts = ManifestComparison.Identity(this).Concat(Plugins.Select(plugin => plugin.Checksum));
        return $"{Checksum.OfText(string.Join('\n', parts)):x16}";
    }

    /// <summary>The manifest under which this run goes on with a new plan.</summary>
    /// <exception cref="InputException">The plan is for another experiment.</exception>
    public Manifest ContinuedAs(Manifest next, string folder, string advice)
    {
        var changes = this.Differences(next, mayGrow: true);
        if (Shard != next.Shard)
        {
            static string Shown(Shard? shard) => shard?.ToString() ?? "not given";
            changes.Add(new("--shard", $"was {Shown(Shard)} and is now {Shown(next.Shard)}."));
        }

        return changes.Count == 0
            ? next.WithIterations(Math.Max(Iterations, next.Iterations)) with { Id = Id, NextTest = NextTest }
            : throw new InputException(
                [.. changes, new(folder, $"holds another experiment, so it cannot be resumed. {advice}")]);
    }
}

/// <summary>A data file that a run read.</summary>
internal sealed record InputStamp(string Path, string Checksum);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(Manifest), GenerationMode = JsonSourceGenerationMode.Metadata)]
internal sealed partial class ManifestReading : JsonSerializerContext;

/// <summary>Apart from reading, whose metadata a new run would spend a twentieth of a second on.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, WriteIndented = true, NewLine = "\n")]
[JsonSerializable(typeof(Manifest), GenerationMode = JsonSourceGenerationMode.Serialization)]
internal sealed partial class ManifestWriting : JsonSerializerContext;
