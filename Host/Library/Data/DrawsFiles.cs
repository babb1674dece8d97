namespace Poise.Hosting.Data;

/// <summary>Reads draws as Poise and other samplers save them, in one file or in a file for each chain.</summary>
internal static class DrawsFiles
{
    /// <returns>The draws, and for each chain what its sampler noted of them.</returns>
    /// <exception cref="InputException">A file cannot be read as draws.</exception>
    public static (Draws Draws, List<Trajectories> Chains) Read(IReadOnlyList<string> paths, Remarks remarks)
    {
        IReadOnlyList<string>? variables = null;
        List<double[]> chains = [];
        List<Trajectories> trajectories = [];
        foreach (var path in paths)
        {
            var file = new DrawsFile(new(path), remarks);
            var columns = new DrawsColumns(file, remarks);
            variables ??= [.. columns.Variables.Select(column => column.Name)];
            var chosen = Match(variables, columns.Variables, file.Name, remarks);
            foreach (var rows in DrawsChains.Of(file, columns, remarks))
            {
                chains.Add(Gather(chosen, rows));
                trajectories.Add(columns.Sampler.In(rows));
            }
        }

        var length = chains.Min(chain => chain.Length);
        if (chains.Exists(chain => chain.Length > length))
        {
            remarks.Warn(
                "The chains differ in length, so only the first "
                + $"{Wording.Count(length / variables!.Count, "draw")} of each are used.");
        }

        var trimmed = chains.Select(chain => (ReadOnlyMemory<double>)chain.AsMemory(0, length));
        return (new Draws(variables!, [.. trimmed]), trajectories);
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

/// <summary>What a Hamiltonian sampler wrote beside each draw of a chain. A column that it lacks is empty.</summary>
internal sealed record Trajectories(double[] Divergent, double[] Energies);
