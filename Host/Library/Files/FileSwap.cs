namespace Poise.Hosting.Files;

/// <summary>
/// Replaces several files, all or none. Windows refuses to rename a file that Excel has open, so the old ones are
/// moved aside first, and come back if any move fails.
/// </summary>
internal static class FileSwap
{
    private const string AsideName = ".poise-replaced";

    /// <param name="folder">Where the files belong.</param>
    /// <param name="leaving">The names to remove from it, in order. They need not exist.</param>
    /// <param name="staging">Where the new files are.</param>
    /// <param name="arriving">Their names, in the order in which they are to appear.</param>
    /// <exception cref="RunException">A file cannot be moved. The folder is as it was.</exception>
    public static void Replace(string folder, IEnumerable<string> leaving, string staging, IEnumerable<string> arriving)
    {
        var aside = Path.Combine(folder, AsideName);
        var present = leaving.Distinct().Where(name => File.Exists(Path.Combine(folder, name)));
        List<Move> moves =
        [
            .. present.Select(name => new Move(name, folder, aside)),
            .. arriving.Select(name => new Move(name, staging, folder)),
        ];
        for (var done = 0; done < moves.Count; done++)
        {
            try
            {
                moves[done].Make();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                moves.Take(done).Reverse().ToList().ForEach(move => move.Undo());
                Discard(aside);
                throw new RunException(
                    $"Cannot replace {Path.Combine(folder, moves[done].Name)}: {error.Message.TrimEnd('.')}. "
                    + "If a program such as Excel has it open, close it there. The earlier results are as they were, "
                    + "and --resume finishes a sample or a sweep from its checkpoints.",
                    error);
            }
        }

        Discard(aside);
    }

    private static void Discard(string aside)
    {
        try
        {
            Directory.Delete(aside, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // There was none, or a reader still holds an old file. The next replacement clears it.
        }
    }

    private sealed record Move(string Name, string From, string To)
    {
        public void Make()
        {
            var destination = Path.Combine(To, Name);
            Directory.CreateDirectory(Path.GetDirectoryName(destination)!);
            File.Move(Path.Combine(From, Name), destination, overwrite: true);
        }

        public void Undo() => new Move(Name, To, From).Make();
    }
}
