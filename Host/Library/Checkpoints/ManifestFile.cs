using System.Text.Json;

namespace Poise.Hosting.Checkpoints;

/// <summary>A manifest as JSON whose first member is the checksum of the text after it.</summary>
internal static class ManifestFile
{
    public static void Write(string path, Manifest manifest)
    {
        var members = JsonSerializer.Serialize(manifest, ManifestWriting.Default.Manifest)["{\n".Length..] + "\n";
        AtomicFile.Write(path, stream => stream.Write(AtomicFile.Utf8.GetBytes(Opening(members) + members)));
    }

    /// <exception cref="InputException">It is damaged, or from a later release.</exception>
    public static Manifest Read(string path)
    {
        try
        {
            var text = File.ReadAllText(path);
            var version = (int?)(JsonNode.Parse(text) as JsonObject)?["formatVersion"];
            if (version > Manifest.CurrentVersion)
            {
                throw new InputException(
                    path, $"has format version {version}, from a later release of Poise. Update Poise to open it.");
            }

            return text.Split('\n', 3) is [_, _, var members] && text == Opening(members) + members
                ? JsonSerializer.Deserialize(text, ManifestReading.Default.Manifest)!
                : throw new JsonException();
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException(
                path,
                "is damaged or was edited, so the checkpoints beside it cannot be trusted. "
                + "Restore it from a copy, or start again in another folder.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"cannot be read: {error.Message}");
        }
    }

    private static string Opening(string members) => $"{{\n  \"checksum\": \"{Checksum.OfText(members):x16}\",\n";
}
