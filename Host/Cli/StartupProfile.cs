using System.Runtime;
using Poise.Plugins.Scripts.Compiling;

namespace Poise.Cli;

/// <summary>
/// A short command spends its time loading types and compiling generic code, not computing. The runtime can list what
/// a command needed, and next time prepare that on a second processor. The list holds no code and changes no result.
/// </summary>
internal sealed class StartupProfile
{
    private readonly string _cache, _folder, _shared, _own;

    private StartupProfile(string cache, string command)
    {
        (_cache, _folder) = (cache, Path.Combine(cache, "startup"));
        _shared = Path.Combine(_folder, command);

        // The runtime reads and writes one file in place, so each process gives it a copy of its own.
        _own = $"{_shared}.{Path.GetRandomFileName()}";
    }

    /// <summary>Null where there is no second processor or no cache folder.</summary>
    public static StartupProfile? Replay(string? command)
    {
        if (Environment.ProcessorCount == 1 || command is not [_, ..] || !command.All(char.IsAsciiLetterLower)
            || PrivateFolder.UsualPath() is not { } cache)
        {
            return null;
        }

        var profile = new StartupProfile(cache, command);
        IfPossible(profile.Start);
        return profile;
    }

    /// <summary>
    /// Keeps this run's list. Only a command that did its work should, since a refused one needs less.
    /// </summary>
    public void Save() => IfPossible(() =>
    {
        ProfileOptimization.StartProfile(null);
        File.Move(_own, _shared, overwrite: true);
    });

    private static void IfPossible(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A full or read-only cache only costs the time that it would have saved.
        }
    }

    private void Start()
    {
        if (File.Exists(_shared))
        {
            File.Copy(_shared, _own);
        }
        else if (PrivateFolder.Ensure(_cache))
        {
            Directory.CreateDirectory(_folder);
        }
        else
        {
            return;
        }

        ProfileOptimization.SetProfileRoot(_folder);
        ProfileOptimization.StartProfile(Path.GetFileName(_own));
        File.Delete(_own);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => IfPossible(() =>
        {
            ProfileOptimization.StartProfile(null);
            File.Delete(_own);
        });
    }
}
