namespace Poise.Hosting.Data;

/// <summary>Reads draws as Poise and other samplers save them, in one file or in a file for each chain.</summary>
internal static class DrawsFiles
{
    /// <exception cref="InputException">A file cannot be read as draws.</exception>
    public static Draws Read(IReadOnlyList<string> paths, Remarks remarks)
    {
        IReadOnlyList<string>? variables = null;
        List<double[]> chains = [];
        foreach (var path in paths)
        {
            var file = new DrawsFile(new(path), remarks);
            var columns = new DrawsColumns(file, remarks);
            variables ??= [.. columns.Variables.Select(column => column.Name)];
            var chosen = Match(variables, columns.Variables, file.Name, remarks);
            chains.AddRange(DrawsChains.Of(file, columns, remarks).Select(rows => Gather(chosen, rows)));
        }

        var length = chains.Min(chain => chain.Length);
        if (chains.Exists(chain => chain.Length > length))
        {
            remarks.Warn(
                "The chains differ in length, so only the first "
                + $"{Wording.Count(length / variables!.Count, "draw")} of each are used.");
        }

        return new(variables!, [.. chains.Select(chain => (ReadOnlyMemory<double>)chain.AsMemory(0, length))]);
    }

    // The first file's variables, in its order.
    private static DataColumn[] Match(
        IReadOnlyList<string> variables,
        List<DataColumn> columns,
        string file,
        Remarks remarks)
    {
        var names = new ColumnNames([.. columns.Select(column => Cell.Trim(Cell.Write(column.Name)).ToString())]);
        DataColumn[] matched =
        [
            .. variables.Select(variable => names.Find(variable) is [var index]
                ? columns[index]
                : throw new InputException(
                    file,
                    $"has no column of numbers named \"{variable}\", as the first file has. "
                    + "Give the files of one model.")),
        ];
        if (columns.Except(matched).Select(column => column.Name).ToList() is [_, ..] further)
        {
            remarks.Warn(
                $"{file} has variables that the first file lacks, which are left out: {Wording.List(further)}.");
        }

        return matched;
    }

    private static double[] Gather(DataColumn[] columns, int[] rows)
    {
        var draws = new double[rows.Length * columns.Length];
        for (var variable = 0; variable < columns.Length; variable++)
        {
            var values = columns[variable].Values.Span;
            for (var i = 0; i < rows.Length; i++)
            {
                draws[(i * columns.Length) + variable] = values[rows[i]];
            }
        }

        return draws;
    }
}
