using Poise.Plugins.Scripts.Compiling;

namespace Poise.Tests.Scripts;

public sealed class ImageCacheTests : IDisposable
{
    private static readonly byte[] Image = [.. Enumerable.Range(0, 50_000).Select(i => (byte)(i * 7))];

    private readonly Scratch _scratch = new();

    private ImageCache Cache => ImageCache.In(_scratch["cache"])!;

    [Fact]
    public void An_entry_is_read_back_under_its_own_key_alone()
    {
        Cache.Write(1, Image);
        Assert.Equal(Image, Cache.Read(1));
        var entry = Assert.Single(Directory.GetFiles(_scratch["cache"]));
        File.Copy(entry, entry.Replace("1.image", "2.image", StringComparison.Ordinal));
        Assert.Null(Cache.Read(2));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    [InlineData(30_000)]
    public void A_damaged_entry_is_not_used_and_is_replaced(int place)
    {
        Cache.Write(1, Image);
        var path = Assert.Single(Directory.GetFiles(_scratch["cache"]));
        var entry = File.ReadAllBytes(path);
        File.WriteAllBytes(path, entry[..place]);
        Assert.Null(Cache.Read(1));
        entry[place] ^= 1;
        File.WriteAllBytes(path, entry);
        Assert.Null(Cache.Read(1));
        Cache.Write(1, Image);
        Assert.Equal(Image, Cache.Read(1));
    }

    [Fact]
    public void Writers_at_once_leave_one_whole_entry()
    {
        Parallel.For(0, 40, _ =>
        {
            Cache.Write(1, Image);
            Assert.True(Cache.Read(1) is not { } read || read.AsSpan().SequenceEqual(Image));
        });
        Assert.Single(Directory.GetFiles(_scratch["cache"]));
        Assert.Equal(Image, Cache.Read(1));
    }

    [Fact]
    public void Only_the_newest_entries_are_kept()
    {
        Assert.NotNull(Cache);
        for (var i = 0; i < ImageCache.MostEntries; i++)
        {
            File.SetLastWriteTimeUtc(_scratch.Write($"cache/{i}.image", ""), DateTime.UnixEpoch.AddDays(i));
        }

        Cache.Write(1, Image);
        Assert.Equal(ImageCache.MostEntries, Directory.GetFiles(_scratch["cache"]).Length);
        Assert.Equal((false, true), (File.Exists(_scratch["cache/0.image"]), Cache.Read(1) is not null));
    }

    [Fact]
    public void A_folder_that_is_not_private_or_cannot_be_made_is_not_used()
    {
        Assert.Null(ImageCache.In(Path.Combine(_scratch.Write("file", ""), "cache")));
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        Assert.NotNull(Cache);
        var mode = File.GetUnixFileMode(_scratch["cache"]);
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute, mode);
        File.SetUnixFileMode(_scratch["cache"], mode | UnixFileMode.GroupWrite);
        Assert.Null(Cache);
        File.SetUnixFileMode(_scratch["cache"], mode);
        if (Environment.IsPrivilegedProcess)
        {
            Shell.Run("chown", ["12345", _scratch["cache"]]).Succeeded();
            Assert.Null(Cache);
        }
    }

    [Fact]
    public void The_key_follows_the_text_the_name_and_the_kind()
    {
        var source = new Source("a.cs", "x", SourceKind.Plugin);
        Source[] others =
            [source with { Text = "y" }, source with { Name = "b.cs" }, source with { Kind = SourceKind.Model }];
        Assert.Equal(source.Key, (source with { }).Key);
        Assert.DoesNotContain(source.Key, others.Select(other => other.Key));
    }

    public void Dispose() => _scratch.Dispose();
}
