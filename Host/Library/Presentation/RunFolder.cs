using Poise.Hosting.Checkpoints;

namespace Poise.Hosting.Presentation;

/// <summary>
/// An output folder, held against other processes. It only ever replaces or deletes files that Poise wrote.
/// </summary>
internal sealed class RunFolder : IDisposable
{
    private const string LockName = ".poise-lock", StagingName = ".poise-staging", PartialDraws = "draws-partial.csv";

    private readonly FileStream _lock;
    private readonly bool _isNew;

    /// <summary>Every name that a result may use at the top of its folder.</summary>
    private readonly string[] _names;

    private RunFolder(string path, IEnumerable<string> tables)
    {
        (Path, _isNew) = (path, !Directory.Exists(path));
        _names = [ResultFiles.Results, ResultFiles.Draws, ResultFiles.Report, .. tables.Select(name => $"{name}.csv")];
        _lock = Hold(path);
    }

    public string Path { get; }

    public bool HoldsResults => _names.Any(name => File.Exists(In(name)));

    /// <param name="path">The folder.</param>
    /// <param name="existing">What to do if it holds a run.</param>
    /// <param name="tables">The tables that any kind may have written there.</param>
    /// <exception cref="InputException">
    /// It is in use, cannot be written, or holds results that are not to be touched.
    /// </exception>
    public static RunFolder Open(string path, ExistingResults existing, IEnumerable<string> tables)
    {
        var folder = new RunFolder(path, tables);
        if (existing == ExistingResults.Refuse && (folder.HoldsResults || CheckpointStore.Exists(path)))
        {
            folder.Dispose();
            throw new InputException(
                path,
                "already holds results. Choose another folder, continue the run with --resume, "
                + "or replace it with --overwrite.");
        }

        return folder;
    }

    /// <summary>Refuses to go on if a file that the run reads is one that it would replace.</summary>
    public void Protect(IEnumerable<FileInfo> inputs)
    {
        var owned = _names.Concat(EarlierFiles()).Select(In).ToHashSet(SamePath.Comparer);
        if (inputs.FirstOrDefault(input => owned.Contains(input.FullName)) is { } clash)
        {
            throw new InputException(
                clash.FullName,
                "is an input, but results in its folder would replace it. Choose another output folder.");
        }
    }

    /// <summary>
    /// Writes all the files aside and then moves them in, so that a failure leaves the earlier results whole.
    /// </summary>
    public void Replace(IReadOnlyList<ResultFile> files, int threads, CancellationToken cancellation)
    {
        var staging = In(StagingName);
        try
        {
            Workers.Run(
                files.Count,
                threads,
                (_, i, _) => AtomicFile.Write(System.IO.Path.Combine(staging, files[i].Name), files[i].Write),
                cancellation);
            string[] names = [.. files.Select(file => file.Name)];
            FileSwap.Replace(Path, [ResultFiles.Results, .. EarlierFiles(), .. names], staging, names);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw AtomicFile.CannotWrite(Path, error);
        }
        finally
        {
            if (Directory.Exists(staging))
            {
                Directory.Delete(staging, recursive: true);
            }
        }
    }

    /// <summary>Writes the draws of a failed run, beside those of an earlier finished one if there are any.</summary>
    /// <returns>Their path, or null if the disk is what failed.</returns>
    public string? KeepPartialDraws(Action<Stream> write)
    {
        var path = In(File.Exists(In(ResultFiles.Results)) ? PartialDraws : ResultFiles.Draws);
        try
        {
            AtomicFile.Write(path, write);
            return path;
        }
        catch (RunException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        _lock.Dispose();
        if (_isNew && !Directory.EnumerateFileSystemEntries(Path).Any())
        {
            Directory.Delete(Path);
        }
    }

    // The operating system releases the lock with the process, however that ends.
    private static FileStream Hold(string path)
    {
        var file = System.IO.Path.Combine(path, LockName);
        try
        {
            Directory.CreateDirectory(path);
            return new(
                file, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0,
                FileOptions.DeleteOnClose);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, error is IOException && File.Exists(file)
                ? "is in use by another run. Wait for it to end, or choose another folder."
                : $"cannot be written: {error.Message.TrimEnd('.')}. Choose another output folder.");
        }
    }

    private string In(string name) => System.IO.Path.Combine(Path, name);

    private bool IsOwnName(string name) =>
        _names.Contains(name) || name == $"{ResultFiles.Plots}{System.IO.Path.GetFileNameWithoutExtension(name)}.svg";

    // A list that was edited must not lead to files that are not Poise's.
    private string[] EarlierFiles() =>
        [
            ResultFiles.Draws,
            PartialDraws,
            .. (ResultFiles.Read(Path)?["files"] as JsonArray ?? []).Select(name => $"{name}").Where(IsOwnName),
        ];
}
