using System.Text;

namespace Poise.Hosting.Files;

/// <summary>
/// Writes a file beside its place and then renames it, so that a failure or a kill leaves the earlier one whole.
/// </summary>
internal static class AtomicFile
{
    public const string PartialSuffix = ".partial";

    public static UTF8Encoding Utf8 { get; } = new(encoderShouldEmitUTF8Identifier: false);

    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(Utf8.GetBytes(text)));

    /// <param name="path">The file to create or replace.</param>
    /// <param name="write">Writes the content.</param>
    /// <param name="backup">Where the file being replaced is kept, if anywhere.</param>
    /// <exception cref="RunException">The disk is full or the folder cannot be written.</exception>
    public static void Write(string path, Action<FileStream> write, string? backup = null)
    {
        var partial = path + PartialSuffix;
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using (var stream = new FileStream(partial, FileMode.Create, FileAccess.ReadWrite, FileShare.None, 1 << 16))
            {
                write(stream);
            }

            if (backup is not null && File.Exists(path))
            {
                File.Move(path, backup, overwrite: true);
            }

            File.Move(partial, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(path, error);
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }

    public static RunException CannotWrite(string path, Exception error) =>
        new($"Cannot write {path}: {error.Message.TrimEnd('.')}. Free some space or make the folder writable; "
            + "what was saved before is intact.", error);
}
