namespace Poise.Tests.Support;

/// <summary>Finds the files that tests read: the checkout's own, and the outside data beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string File(string relativePath) => Path.GetFullPath(Path.Combine(Root, relativePath));

    /// <summary>A file of <c>../shared</c>. The test is skipped where that folder is absent.</summary>
    public static string Shared(string relativePath)
    {
        var path = File(Path.Combine("..", "shared", relativePath));
        Assert.SkipUnless(System.IO.File.Exists(path), $"../shared/{relativePath} is not here.");
        return path;
    }

    /// <summary>A program on the PATH. The test is skipped where it is not installed.</summary>
    public static string Program(string name)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name)).FirstOrDefault(System.IO.File.Exists);
        Assert.SkipWhen(path is null, $"{name} is not installed.");
        return path;
    }

    /// <summary>Rscript, for a test that needs one of R's packages. The test is skipped without either.</summary>
    public static string RscriptWith(string package)
    {
        var rscript = Program("Rscript");
        var folder = Shell.Run(rscript, ["-e", $"cat(system.file(package = '{package}'))"]).Succeeded().Output;
        Assert.SkipWhen(folder.Length == 0, $"R's package {package} is not installed.");
        return rscript;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "Framework.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run from inside the checkout.");
        }

        return folder.FullName;
    }
}
