using System.Text.RegularExpressions;

namespace Poise.Hosting.Data;

/// <summary>Reads draws in the layout of <c>draws.csv</c>, or CmdStan's with a file for each chain.</summary>
internal static partial class DrawsFiles
{
    /// <exception cref="InputException">A file cannot be read as draws.</exception>
    public static Draws Read(IReadOnlyList<string> paths, Remarks remarks)
    {
        IReadOnlyList<string>? variables = null;
        List<double[]> chains = [];
        foreach (var path in paths)
        {
            var file = new CsvFile { Path = new(path), Source = "Check the path." };
            file.Prepare(remarks);

            // Stan's own columns end in two underscores.
            variables ??=
            [
                .. file.ColumnNames.Where(
                    name => !name.EndsWith("__", StringComparison.Ordinal) && name.ToUpperInvariant() is not (".CHAIN" or ".ITERATION" or ".DRAW")),
            ];
            if (variables.Count == 0)
            {
                throw new InputException(file.Name, "has no variable to diagnose, only .chain, .iteration, .draw and names ending in __.");
            }

            chains.AddRange(Chains(file, variables, remarks));
        }

        var length = chains.Min(chain => chain.Length);
        if (chains.Exists(chain => chain.Length > length))
        {
            remarks.Warn($"The chains differ in length, so only the first {Wording.Count(length / variables!.Count, "draw")} of each are used.");
        }

        return new(variables!, [.. chains.Select(chain => (ReadOnlyMemory<double>)chain.AsMemory(0, length))]);
    }

    private static IEnumerable<double[]> Chains(CsvFile file, IReadOnlyList<string> variables, Remarks remarks)
    {
        string[] keys = [.. ((string[])[".chain", ".iteration"]).Where(key => file.ColumnNames.Contains(key, StringComparer.OrdinalIgnoreCase))];
        var columns = file.Read([.. variables, .. keys]);
        if (columns.Take(variables.Count).FirstOrDefault(column => column.Levels is not null) is { } text)
        {
            throw new InputException(file.Name, $"the column {text.Name} holds text, such as \"{text.Levels![0]}\". Draws are numbers: remove it.");
        }

        if (!keys.Contains(".chain") && variables.FirstOrDefault(name => name.Equals("chain", StringComparison.OrdinalIgnoreCase)) is { } lookalike)
        {
            remarks.Warn($"The column {lookalike} is taken as a variable, and {file.Name} as one chain. If it numbers the chains, name it .chain.");
        }

        Func<int, double> Key(string key) => Array.IndexOf(keys, key) is >= 0 and var i ? row => columns[variables.Count + i].Values.Span[row] : _ => 0;
        var warmupEnd = WarmupEnd(file, remarks);
        var rows = Enumerable.Range(0, columns[0].Values.Length).Where(row => file.LineOf(row) > warmupEnd).ToList();
        if (rows.Count == 0)
        {
            throw new InputException(file.Name, "holds only warm-up draws. Let the sampler finish.");
        }

        if (rows.FindIndex(row => double.IsNaN(Key(".chain")(row))) is >= 0 and var unknown)
        {
            throw new InputException($"{file.Name}, line {file.LineOf(rows[unknown])}", ".chain is missing. Give every draw its chain.");
        }

        return rows.GroupBy(Key(".chain")).OrderBy(chain => chain.Key)
            .Select(chain => Gather(columns, variables.Count, [.. chain.OrderBy(Key(".iteration"))]));
    }

    private static double[] Gather(IReadOnlyList<DataColumn> columns, int width, int[] rows)
    {
        var draws = new double[rows.Length * width];
        for (var variable = 0; variable < width; variable++)
        {
            var values = columns[variable].Values.Span;
            for (var i = 0; i < rows.Length; i++)
            {
                draws[(i * width) + variable] = values[rows[i]];
            }
        }

        return draws;
    }

    // With save_warmup, CmdStan writes the warm-up draws above the comment that ends adaptation.
    private static long WarmupEnd(CsvFile file, Remarks remarks)
    {
        if (!File.ReadLines(file.Path.FullName).TakeWhile(line => line.StartsWith('#')).Any(SavedWarmup().IsMatch))
        {
            return 0;
        }

        var end = File.ReadLines(file.Path.FullName).Index()
            .FirstOrDefault(line => line.Item.StartsWith("# Adaptation terminated", StringComparison.Ordinal)).Index;
        if (end == 0)
        {
            remarks.Warn($"{file.Name} was saved with warm-up draws but does not mark their end, so they are included. Remove them.");
        }

        return end;
    }

    [GeneratedRegex(@"save_warmup\s*=\s*(1|true)")]
    private static partial Regex SavedWarmup();
}
