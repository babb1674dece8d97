using System.Collections.Concurrent;
using System.Globalization;
using Poise.Persistence;

namespace Poise.Hosting.Checkpoints;

/// <summary>
/// The <c>checkpoint</c> folder of a run: a manifest, and for each unit its last two states. Steps are reproducible, so
/// a state that is lost costs time and changes no result. docs/formats.md gives the layout.
/// </summary>
internal sealed class CheckpointStore(string runFolder, Manifest manifest)
{
    public const string FolderName = "checkpoint";

    private const string ManifestName = "manifest.json", Latest = ".state", Previous = ".previous", Spool = ".draws";

    private readonly string _folder = Path.Combine(runFolder, FolderName);
    private readonly ConcurrentQueue<string> _fallbacks = [];
    private volatile bool _hasRedoneWarmup;

    public Manifest Manifest { get; private set; } = manifest with { Id = manifest.Id ?? manifest.ComputeId() };

    private bool IsResumed { get; } = manifest.Id is not null;

    private static ulong Magic => BitConverter.ToUInt64("POISECKP"u8);

    private ulong Id => ulong.Parse(Manifest.Id!, NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    public static bool Exists(string runFolder) => File.Exists(Path.Combine(runFolder, FolderName, ManifestName));

    /// <summary>Null if the folder has no checkpoints.</summary>
    public static CheckpointStore? Open(string runFolder) =>
        Exists(runFolder) ? new(runFolder, ManifestFile.Read(Path.Combine(runFolder, FolderName, ManifestName))) : null;

    /// <summary>Deletes a run's checkpoints, and nothing else that may lie in their folder.</summary>
    public static void Clear(string runFolder)
    {
        var folder = new DirectoryInfo(Path.Combine(runFolder, FolderName));
        if (Exists(runFolder))
        {
            File.Delete(Path.Combine(folder.FullName, ManifestName));
            folder.EnumerateFiles().Where(
                file => file.Extension is Latest or Previous or Spool or AtomicFile.PartialSuffix)
                .ToList().ForEach(file => file.Delete());
        }
    }

    /// <summary>Whether the folder holds this experiment, and a state for the unit, sound or not.</summary>
    public bool HasState(string name) => IsResumed && File.Exists(Path.Combine(_folder, name + Latest));

    public string SpoolPath(string name) => Path.Combine(_folder, name + Spool);

    public void WriteManifest() => ManifestFile.Write(Path.Combine(_folder, ManifestName), Manifest);

    /// <summary>Records that the units are to run to a new length.</summary>
    public void Extend(long iterations, long nextTest)
    {
        Manifest = Manifest.WithIterations(iterations) with { NextTest = nextTest };
        WriteManifest();
    }

    /// <param name="job">A job between two steps.</param>
    /// <param name="isDurable">
    /// Whether to wait for the disk. A long run does now and then, so that a power cut loses little.
    /// </param>
    public void Save(ICheckpointed job, bool isDurable) => AtomicFile.Write(
        Path.Combine(_folder, job.Name + Latest),
        stream =>
        {
            var archive = Archive.Saving(stream);
            SyncHeader(archive, job.Name, job.Step!.Value);
            job.Save(archive);
            archive.Value(Checksum.Of(stream, stream.Length));
            stream.Flush(isDurable);
            if (isDurable)
            {
                job.BeginFlushToDisk();
            }
        },
        backup: Path.Combine(_folder, job.Name + Previous));

    /// <summary>Restores a job from its newest sound state. False if it has none.</summary>
    public bool TryRestore(ICheckpointed job) => Read(job, step => step <= job.Goal);

    /// <summary>Whether a job has a sound state at its last step, from which it is then restored.</summary>
    public bool HasFinished(ICheckpointed job) => Read(job, step => step == job.Goal);

    public void CopyTo(CheckpointStore destination, string name)
    {
        string[] files = [name + Latest, name + Previous, name + Spool];
        foreach (var file in files.Where(file => File.Exists(Path.Combine(_folder, file))))
        {
            using var source = File.OpenRead(Path.Combine(_folder, file));
            AtomicFile.Write(Path.Combine(destination._folder, file), source.CopyTo);
        }
    }

    public void ReportFallbacks(Remarks remarks)
    {
        foreach (var message in _fallbacks.Order(StringComparer.Ordinal))
        {
            remarks.Warn(message);
        }

        if (_hasRedoneWarmup)
        {
            remarks.Note(
                "The run was stored in mid warm-up by an earlier Poise, so that warm-up was redone. No draw was lost.");
        }
    }

    private bool Read(ICheckpointed job, Func<long, bool> isWanted)
    {
        var name = job.Name;
        string[] paths = [Path.Combine(_folder, name + Latest), Path.Combine(_folder, name + Previous)];
        foreach (var path in paths.Where(File.Exists))
        {
            try
            {
                using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 16);
                var archive = Archive.Loading(stream);
                if (stream.Length < sizeof(ulong)
                    || Checksum.Of(stream, stream.Length - sizeof(ulong)) != archive.Value(0UL))
                {
                    throw new InvalidDataException("it is truncated or altered");
                }

                stream.Position = 0;
                var step = SyncHeader(archive, name, step: 0);
                if (archive.Version < Archive.CurrentVersion && step < Manifest.Warmup)
                {
                    _hasRedoneWarmup = true;
                    return false;
                }

                if (isWanted(step))
                {
                    job.Restore(archive, step);
                    return true;
                }
            }
            catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
            {
                _fallbacks.Enqueue(
                    $"The checkpoint {path} was not used: {error.Message.TrimEnd('.')}. "
                    + $"{name} went on from an earlier point, which changes no result.");
            }
        }

        return false;
    }

    private long SyncHeader(Archive archive, string name, long step) =>
        archive.Value(Magic) != Magic
            || (archive.Version = archive.Value(archive.Version)) is < 1 or > Archive.CurrentVersion
            ? throw new InvalidDataException("it is not in this folder's format")
        : archive.Value(Id) != Id || archive.Value(Checksum.OfText(name)) != Checksum.OfText(name)
            ? throw new InvalidDataException("it belongs to another experiment or unit")
        : archive.Value(step);
}
