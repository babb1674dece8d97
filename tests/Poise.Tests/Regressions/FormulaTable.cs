using Poise.Hosting.Data;
using Poise.Plugins.Regression.Columns;
using Poise.Plugins.Regression.Formulas;

namespace Poise.Tests.Regressions;

/// <summary>A file with a column of each kind, and the designs that formulas make of it.</summary>
internal sealed class FormulaTable : IDisposable
{
    private const string Header = "y,x,z,g,h,n,my var,flag,tf,tiny,w,date";

    public FormulaTable() => Data = Read("data.csv", Enumerable.Range(1, 36).Select(Row));

    public Scratch Scratch { get; } = new();

    public CsvFile Data { get; }

    public static string Row(int i) => string.Join(
        ',',
        i % 5,
        i * 3,
        (i * i % 17) + 1,
        "cab"[i % 3],
        "uv"[i / 3 % 2],
        new[] { 10, 2, 1 }[i / 6 % 3],
        i % 7,
        i % 4 == 0 ? "TRUE" : "FALSE",
        i % 3 == 1 ? "T" : "F",
        new[] { "0.0001", "0.5", "100000" }[i / 2 % 3],
        i % 11 == 0 ? "NA" : $"{i * 7 % 13}.5",
        $"202{i % 3}-0{1 + (i % 9)}-1{i % 7}");

    /// <summary>A design by rows.</summary>
    public static double[][] Values(DataFrame frame)
    {
        var matrix = new DesignMatrix(frame, frame.Formula.Effects);
        return Array.ConvertAll(frame.Rows, row =>
        {
            var values = new double[matrix.Names.Count];
            foreach (var strip in matrix.Strips.Where(strip => strip.ColumnAt(row) >= 0))
            {
                values[strip.ColumnAt(row)] += strip.ValueAt(row);
            }

            return values;
        });
    }

    public CsvFile Read(string name, IEnumerable<string> rows)
    {
        var file = new CsvFile { Path = new(Scratch.Write(name, string.Join('\n', rows.Prepend(Header)))) };
        file.Prepare(new());
        return file;
    }

    public DataFrame Frame(string formula, Naming? naming = null) =>
        new(FormulaParser.Parse(formula, Data), Data, naming ?? Naming.R, new());

    public IReadOnlyList<string> Names(string formula, Naming? naming = null)
    {
        var frame = Frame(formula, naming);
        return new DesignMatrix(frame, frame.Formula.Effects).Names;
    }

    public void Dispose() => Scratch.Dispose();
}
