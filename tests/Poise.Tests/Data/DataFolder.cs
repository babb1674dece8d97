using System.IO.Compression;
using System.Text;
using Poise.Hosting.Data;

namespace Poise.Tests.Data;

/// <summary>Writes a file and opens it as data or as draws.</summary>
internal sealed class DataFolder : IDisposable
{
    private readonly Scratch _scratch = new();

    public Remarks Remarks { get; private set; } = new();

    public string Path => _scratch["data.csv"];

    public static byte[] Gzip(string text)
    {
        using var bytes = new MemoryStream();
        using (var packer = new GZipStream(bytes, CompressionLevel.Optimal))
        {
            packer.Write(Encoding.UTF8.GetBytes(text));
        }

        return bytes.ToArray();
    }

    /// <summary>Each row's level, or null where it is missing.</summary>
    public static string?[] Texts(DataColumn column) =>
        Array.ConvertAll(column.Values.ToArray(), level => double.IsNaN(level) ? null : column.Levels![(int)level]);

    public string Write(string text) => _scratch.Write("data.csv", text);

    public CsvFile Open(string text) => Open(Encoding.UTF8.GetBytes(text));

    public CsvFile Open(byte[] bytes)
    {
        File.WriteAllBytes(Path, bytes);
        return Prepared(new() { Path = new(Path) });
    }

    public CsvFile Prepared(CsvFile file)
    {
        file.Prepare(Remarks = new());
        return file;
    }

    public double[] Numbers(string text, string column) => Open(text).Read([column])[0].Values.ToArray();

    public Draws Draws(string text) => DrawsFiles.Read([Write(text)], Remarks = new()).Draws;

    public void Dispose() => _scratch.Dispose();
}
