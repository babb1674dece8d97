using System.Text;
using System.Text.Json;
using Poise.Hosting.Data;

namespace Poise.Hosting.Config;

/// <summary>
/// Carries a JSON text's keys through Configuration.Json, which would split them at colons, fold their case and turn
/// <c>{}</c> into null. Each distinct key travels as <c>#1</c>, <c>#2</c> and so on, and an empty object holds a mark.
/// </summary>
internal sealed class KeyAliases
{
    /// <summary>The only key of an object that was empty.</summary>
    public const string EmptyMark = "#";

    private readonly Dictionary<string, string> _aliases = [], _keys = [];

    /// <summary>The key that an alias stands for. A list's index stands for itself.</summary>
    public string KeyOf(string alias) => _keys.GetValueOrDefault(alias, alias);

    /// <exception cref="JsonException">The text is not JSON.</exception>
    public MemoryStream Substitute(string json)
    {
        var bytes = Encoding.UTF8.GetBytes(json);
        var reader = new Utf8JsonReader(
            bytes, new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
        var output = new MemoryStream();
        var copied = 0;
        void Replace(int start, int length, string text)
        {
            output.Write(bytes.AsSpan(copied..start));
            output.Write(Encoding.UTF8.GetBytes(text));
            copied = start + length;
        }

        for (var previous = JsonTokenType.None; reader.Read(); previous = reader.TokenType)
        {
            var start = (int)reader.TokenStartIndex;
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                // Composed, as the names in a data file are.
                Replace(start + 1, reader.ValueSpan.Length, AliasOf(Unicode.Compose(reader.GetString()!)));
            }
            else if (reader.TokenType == JsonTokenType.EndObject && previous == JsonTokenType.StartObject)
            {
                Replace(start, 0, $"\"{EmptyMark}\":null");
            }
        }

        output.Write(bytes.AsSpan(copied));
        output.Position = 0;
        return output;
    }

    /// <summary>A message that quotes a path of aliases, with the keys put back.</summary>
    public string Restore(string message) => string.Join(
        '\'', message.Split('\'').Select(part => string.Join(':', part.Split(':').Select(KeyOf))));

    private string AliasOf(string key)
    {
        if (!_aliases.TryGetValue(key, out var alias))
        {
            alias = _aliases[key] = $"#{_aliases.Count + 1}";
            _keys[alias] = key;
        }

        return alias;
    }
}
