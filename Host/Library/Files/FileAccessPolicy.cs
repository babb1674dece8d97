namespace Poise.Hosting.Files;

/// <summary>Resolves a config's paths, and keeps them inside the root that an embedding app allows.</summary>
/// <param name="folder">What paths are relative to.</param>
/// <param name="root">The only folder that may be read, or null.</param>
internal sealed class FileAccessPolicy(string folder, string? root)
{
    private const int MostLinks = 40;

    /// <summary>
    /// A path typed after <c>--set</c> that is not beside the config is looked for in the working folder too.
    /// </summary>
    /// <exception cref="InputException">The path is malformed or leads outside the root.</exception>
    public string Resolve(string path, bool isOverride = false)
    {
        if (path.Length == 0 || path.Contains('\0'))
        {
            throw new InputException("", "this is not a path. Give a file's name, relative to the config.");
        }

        var full = Path.GetFullPath(path, folder);
        full = isOverride && !Path.Exists(full) && Path.Exists(path) ? Path.GetFullPath(path) : full;
        return root is null || IsInside(RealPath(full), RealPath(Path.GetFullPath(root)))
            ? full
            : throw new InputException(
                "", $"\"{path}\" is outside the folder that this app lets configs read. Put the file inside it.");
    }

    /// <summary>A full path with every symbolic link along it followed.</summary>
    public static string RealPath(string full)
    {
        var real = Path.GetPathRoot(full)!;
        var pending = new Stack<string>(Parts(full));
        for (var links = 0; pending.TryPop(out var part);)
        {
            var next = Path.GetFullPath(part, real);
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                real = next;
                continue;
            }

            if (++links > MostLinks)
            {
                throw new InputException("", $"\"{full}\" is a loop of links.");
            }

            real = Path.IsPathRooted(target) ? Path.GetPathRoot(target)! : real;
            Array.ForEach(Parts(target), pending.Push);
        }

        return real;
    }

    // Last first, as a stack wants them.
    private static string[] Parts(string path) =>
        [
            .. path[Path.GetPathRoot(path)!.Length..].Split(
                [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar],
                StringSplitOptions.RemoveEmptyEntries).Reverse(),
        ];

    private static bool IsInside(string path, string root) =>
        Path.GetRelativePath(root, path) is var relative && !Path.IsPathRooted(relative)
            && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
}
