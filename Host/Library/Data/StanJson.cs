using System.Text.Json;

namespace Poise.Hosting.Data;

/// <summary>Reads data in Stan's JSON layout: one object whose members are numbers and rectangular lists.</summary>
internal static class StanJson
{
    private const int MostBytes = 1 << 29;

    public static bool Holds(FileInfo file, string? encoding)
    {
        var name = file.Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? file.Name[..^3] : file.Name;
        if (!name.EndsWith(".json", StringComparison.OrdinalIgnoreCase) || InputFile.IsZip(file))
        {
            return false;
        }

        // A table is still a table, whatever its file is called.
        using var reader = AsText(file, encoding).Open();
        while (reader.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            reader.Read();
        }

        // After a comment or a Markdown fence it is still meant as JSON, and is refused as that.
        return reader.Peek() is '{' or '[' or '/' or '`';
    }

    /// <exception cref="InputException">It is not such an object.</exception>
    public static ArraySource Read(FileInfo file, string? encoding, Remarks remarks)
    {
        var text = AsText(file, encoding);
        if (text.Characters > MostBytes)
        {
            throw new InputException(file.Name, $"is larger than the limit of {MostBytes >> 20} MB for JSON. Use CSV.");
        }

        text.RemarkOnGuess(remarks);
        using var reader = text.Open();
        var bytes = AtomicFile.Utf8.GetBytes(reader.ReadToEnd());
        var bare = BareNumbers.Extract(bytes);
        var json = new Utf8JsonReader(bytes);
        try
        {
            return new(file.Name, Members(ref json, bare, file.Name));
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"{file.Name}, line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}",
                $"this is not valid JSON. {error.Message.Split(" LineNumber:")[0]} Put names and texts in double "
                + "quotes, and write a missing value as null or NaN.");
        }
    }

    // All of it may be on one line.
    private static TextFile AsText(FileInfo file, string? encoding) => InputFile.AsText(file, encoding, long.MaxValue);

    private static List<ArrayBuilder> Members(ref Utf8JsonReader json, Dictionary<long, double> bare, string name)
    {
        if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
        {
            throw new InputException(
                name, "is not in Stan's layout, one object such as { \"n\": 2, \"y\": [0.5, 1] }.");
        }

        List<ArrayBuilder> arrays = [];
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            arrays.Add(new(json.GetString()!));
            json.Read();
            AddValue(ref json, bare, arrays[^1]);
        }

        // Throws if anything follows the object.
        json.Read();
        return arrays;
    }

    private static void AddValue(ref Utf8JsonReader json, Dictionary<long, double> bare, ArrayBuilder array)
    {
        switch (json.TokenType)
        {
            case JsonTokenType.StartArray:
                AddList(ref json, bare, array);
                break;
            case JsonTokenType.StartObject:
                array.Refuse("holds an object. Give each of its members a name of its own.");
                json.Skip();
                break;
            case JsonTokenType.Number when bare.TryGetValue(json.TokenStartIndex, out var number):
                array.Add((object)number);
                break;
            case JsonTokenType.Number when json.TryGetInt64(out var integer) && integer != (long)(double)integer:
                array.Add((object)integer);
                break;
            case JsonTokenType.Number:
                array.Add(json.GetDouble());
                break;
            case JsonTokenType.String:
                var word = json.GetString()!;
                array.Add(BareNumbers.Named(word) ?? (object)word);
                break;
            default:
                array.Add(json.TokenType == JsonTokenType.Null ? null : json.GetBoolean());
                break;
        }
    }

    private static void AddList(ref Utf8JsonReader json, Dictionary<long, double> bare, ArrayBuilder array)
    {
        array.BeginList();
        var count = 0;
        for (; json.Read() && json.TokenType != JsonTokenType.EndArray; count++)
        {
            AddValue(ref json, bare, array);
        }

        array.EndList(count);
    }
}
