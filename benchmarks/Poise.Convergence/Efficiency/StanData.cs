using System.Text.Json;

namespace Poise.Convergence.Efficiency;

/// <summary>Reads Stan's JSON layout for a model that is made here. The host reads files only for its own.</summary>
internal static class StanData
{
    public static IDataSource Read(string path)
    {
        var members = JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(File.ReadAllText(path))!;
        return DataSource.FromArrays(members.ToDictionary(member => member.Key, member => Value(member.Value)));
    }

    private static object Value(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number ? value.GetDouble()
        : value[0].ValueKind == JsonValueKind.Number ? value.Deserialize<double[]>()!
        : value.Deserialize<double[][]>()!;
}
