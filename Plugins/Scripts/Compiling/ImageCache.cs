using System.IO.Hashing;

namespace Poise.Plugins.Scripts.Compiling;

/// <summary>
/// Compiled sources, a file for each: the image, then its checksum. The cache only saves time, so an entry that cannot
/// be read, trusted or written is done without.
/// </summary>
internal sealed class ImageCache
{
    internal const int MostEntries = 500;

    private const int ChecksumLength = 16;

    private readonly string _folder;

    private ImageCache(string folder) => _folder = folder;

    public static ImageCache? OfUser() => PrivateFolder.UsualPath() is { } folder ? In(folder) : null;

    /// <summary>Null if the folder cannot be made, or is not the user's alone.</summary>
    public static ImageCache? In(string folder) =>
        Attempt(() => PrivateFolder.Ensure(folder) ? new ImageCache(folder) : null);

    public byte[]? Read(UInt128 key) => Attempt(() =>
    {
        var entry = File.ReadAllBytes(PathOf(key));
        var image = entry[..Math.Max(0, entry.Length - ChecksumLength)];
        return entry.AsSpan(image.Length).SequenceEqual(Checksum(key, image)) ? image : null;
    });

    /// <summary>Under a name of its own and then renamed, so that no other process reads half an entry.</summary>
    public void Write(UInt128 key, byte[] image) => Attempt(() =>
    {
        var partial = Path.Combine(_folder, $"{Guid.NewGuid():N}.partial");
        try
        {
            File.WriteAllBytes(partial, [.. image, .. Checksum(key, image)]);
            File.Move(partial, PathOf(key), overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }

        RemoveOldest();
        return this;
    });

    // Seeded by the key, so that an entry under another's name does not pass.
    private static byte[] Checksum(UInt128 key, byte[] image) => XxHash128.Hash(image, unchecked((long)key));

    private static T? Attempt<T>(Func<T?> action)
        where T : class
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private void RemoveOldest()
    {
        var entries = new DirectoryInfo(_folder).GetFiles();
        foreach (var entry in entries.OrderByDescending(entry => entry.LastWriteTimeUtc).Skip(MostEntries))
        {
            entry.Delete();
        }
    }

    private string PathOf(UInt128 key) => Path.Combine(_folder, $"{key:x32}.image");
}
