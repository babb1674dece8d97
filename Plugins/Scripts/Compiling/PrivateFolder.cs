using System.Formats.Tar;

namespace Poise.Plugins.Scripts.Compiling;

/// <summary>A folder that only its user can write, since what is read from it is run.</summary>
internal static class PrivateFolder
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    /// <summary>In the system's place for caches; null for a user who has no home.</summary>
    /// <remarks>It is named for the user, since a cluster's users may share one <c>XDG_CACHE_HOME</c>.</remarks>
    public static string? UsualPath()
    {
        var chosen = Environment.GetEnvironmentVariable("XDG_CACHE_HOME");
        var caches = !OperatingSystem.IsWindows() && Path.IsPathRooted(chosen) ? chosen : SystemCaches();
        return Path.IsPathRooted(caches) ? Path.Combine(caches, $"poise-{Environment.UserName}") : null;
    }

    /// <summary>Makes it if need be, and tells whether it is private.</summary>
    public static bool Ensure(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            // It inherits the access list of the user's profile.
            return Directory.CreateDirectory(path).Exists;
        }

        var folder = Directory.CreateDirectory(path, OwnerOnly);
        var isClosed = (folder.UnixFileMode & ~(OwnerOnly | UnixFileMode.SetGroup)) == 0;

        // Another user's closed folder cannot be opened, except by root.
        return isClosed && folder.LinkTarget is null && (!Environment.IsPrivilegedProcess || Owner(path) == 0);
    }

    private static string? SystemCaches()
    {
        if (OperatingSystem.IsWindows())
        {
            return Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        }

        // Empty if the home does not exist.
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return home.Length == 0 ? null : Path.Combine(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");
    }

    // .NET tells a file's owner nowhere but in a tar header, and the layout of stat differs between platforms.
    private static int Owner(string path)
    {
        using var header = new MemoryStream();
        using (var writer = new TarWriter(header, TarEntryFormat.Pax, leaveOpen: true))
        {
            writer.WriteEntry(path, "folder");
        }

        header.Position = 0;
        using var reader = new TarReader(header);
        return reader.GetNextEntry()!.Uid;
    }
}
