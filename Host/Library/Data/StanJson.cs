using System.Text.Json;

namespace Poise.Hosting.Data;

/// <summary>Reads data in Stan's JSON layout: one object whose members are numbers and rectangular lists.</summary>
internal static class StanJson
{
    private const int MostBytes = 1 << 29;

    public static bool Holds(FileInfo file, string? encoding)
    {
        var name = file.Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? file.Name[..^3] : file.Name;
        if (!name.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        // A table is still a table, whatever its file is called.
        using var reader = Open(file, encoding);
        while (reader.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            reader.Read();
        }

        return reader.Peek() is '{' or '[';
    }

    /// <exception cref="InputException">It is not such an object.</exception>
    public static ArraySource Read(FileInfo file, string? encoding)
    {
        if (file.Length > MostBytes)
        {
            throw new InputException(file.Name, $"is larger than the limit of {MostBytes >> 20} MB for JSON. Use CSV.");
        }

        using var text = Open(file, encoding);
        var json = new Utf8JsonReader(AtomicFile.Utf8.GetBytes(text.ReadToEnd()));
        try
        {
            return new(file.Name, Members(ref json, file.Name));
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"{file.Name}, line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}",
                $"this is not valid JSON. {error.Message.Split(" LineNumber:")[0]} Write \"Inf\" and \"NaN\" "
                + "in quotes.");
        }
    }

    // Not through TextFile, whose limit on a line a large array would pass.
    private static StreamReader Open(FileInfo file, string? encoding) => InputFile.Guard(file, () =>
        encoding is null && InputFile.Signature(() => InputFile.OpenShared(file)) is not [0x1F, 0x8B, ..]
            ? new(InputFile.OpenShared(file))
            : InputFile.AsText(file, encoding).Open());

    private static List<ArrayBuilder> Members(ref Utf8JsonReader json, string name)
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
            AddValue(ref json, arrays[^1]);
        }

        // Throws if anything follows the object.
        json.Read();
        return arrays;
    }

    private static void AddValue(ref Utf8JsonReader json, ArrayBuilder array)
    {
        switch (json.TokenType)
        {
            case JsonTokenType.StartArray:
                AddList(ref json, array);
                break;
            case JsonTokenType.StartObject:
                array.Refuse("holds an object. Give each of its members a name of its own.");
                json.Skip();
                break;
            case JsonTokenType.Number when json.TryGetInt64(out var integer) && integer != (long)(double)integer:
                array.Add((object)integer);
                break;
            case JsonTokenType.Number:
                array.Add(json.GetDouble());
                break;
            case JsonTokenType.String:
                array.Add(Word(json.GetString()!));
                break;
            default:
                array.Add(json.TokenType == JsonTokenType.Null ? null : json.GetBoolean());
                break;
        }
    }

    private static void AddList(ref Utf8JsonReader json, ArrayBuilder array)
    {
        array.BeginList();
        var count = 0;
        for (; json.Read() && json.TokenType != JsonTokenType.EndArray; count++)
        {
            AddValue(ref json, array);
        }

        array.EndList(count);
    }

    // As Stan and R's jsonlite spell the numbers that JSON lacks.
    private static object Word(string text) => text switch
    {
        "NaN" or "NA" => double.NaN,
        "Inf" or "+Inf" or "inf" or "+inf" or "Infinity" or "+Infinity" => double.PositiveInfinity,
        "-Inf" or "-inf" or "-Infinity" => double.NegativeInfinity,
        _ => text,
    };
}
