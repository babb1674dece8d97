namespace Poise.Hosting.Kinds.Sample;

/// <summary>What a sample's report says of its model.</summary>
internal static class ModelSections
{
    private const int MostLines = 20;

    public static IEnumerable<Section> Of(SampleResult result)
    {
        var words = result.Words;
        IEnumerable<Section> sections =
            Listed("Model", words.Explanation.Count > 0 ? words.Explanation : FromConfig(result));
        return sections.Concat(Listed("Priors", words.Priors));
    }

    // A long list would push the estimates out of sight, so its rest is folded away.
    private static IEnumerable<Section> Listed(string title, IReadOnlyList<string> lines)
    {
        if (lines.Count > 0)
        {
            yield return new(title) { Lines = [.. lines.Take(MostLines)] };
        }

        if (lines.Count > MostLines)
        {
            string[] rest = [.. lines.Skip(MostLines)];
            yield return new($"{Wording.Count(rest.Length)} more") { Lines = rest, IsFolded = true };
        }
    }

    // A target that does not explain itself is known by its name and its plain options.
    private static string[] FromConfig(SampleResult result)
    {
        var target = JsonNode.Parse(result.ResolvedConfig)!["target"];
        var members = (target as JsonObject ?? []).Where(member => member.Value is JsonValue).ToList();
        var name = target is JsonObject ? target["type"] : target;
        var options = members.Where(member => member.Key != "type").Select(member => $"{member.Key}: {member.Value}");
        return [$"{name}, with {Wording.Count(result.Draws.Variables.Count, "variable")}", .. options];
    }
}
