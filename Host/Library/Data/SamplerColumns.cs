namespace Poise.Hosting.Data;

/// <summary>The columns in which a sampler describes its own steps. Some can speak against the draws.</summary>
internal sealed class SamplerColumns
{
    /// <summary>Stan's names.</summary>
    public const string StansDivergent = "divergent__", StansEnergy = "energy__";

    // What ArviZ's to_dataframe puts before a name when it saves several groups.
    private const string Group = "('sample_stats', '";

    // Those of ArviZ, PyMC, NumPyro and Turing. They could be a model's own, so they count only beside a flag.
    private static readonly string[] Flags = ["diverging", "divergent", "numerical_error"];
    private static readonly string[] Energies = ["energy", "hamiltonian_energy"];
    private static readonly string[] Others =
    [
        "lp", "acceptance_rate", "step_size", "step_size_bar", "tree_depth", "n_steps", "energy_error",
        "max_energy_error", "index_in_trajectory", "largest_eigval", "smallest_eigval", "perf_counter_diff",
        "perf_counter_start", "process_time_diff", "reached_max_treedepth", "divergences", "num_steps", "accept_prob",
        "potential_energy", "is_accept", "log_density", "hamiltonian_energy_error", "max_hamiltonian_energy_error",
        "nom_step_size",
    ];

    private readonly DataColumn? _divergent, _energy;

    public SamplerColumns(DrawsFile file, Remarks remarks)
    {
        var flag = file.Columns.FirstOrDefault(column => IsAmong(Flags, column.Name) && HoldsFlags(column));
        var isGrouped = file.Columns.Any(IsInGroup);
        bool IsUsual(DataColumn column) => column == flag || IsAmong([.. Energies, .. Others], column.Name);
        All = [.. file.Columns.Where(column => isGrouped ? IsInGroup(column) : flag is not null && IsUsual(column))];
        DataColumn? Named(string name) => file.Columns.FirstOrDefault(column => IsAmong([name], column.Name));
        _divergent = Named(StansDivergent) ?? flag;
        _energy = Named(StansEnergy) ?? All.Find(column => IsAmong(Energies, column.Name) && column.Levels is null);
        if (All.Count > 0)
        {
            remarks.Note(
                $"These columns of {file.Name} are taken as the sampler's own, and not as variables: "
                + $"{Wording.List(All.Select(column => column.Name))}.");
        }
    }

    /// <summary>Those that are not Stan's, which their names give away.</summary>
    public List<DataColumn> All { get; }

    public static bool CouldFlagDivergences(string name) => name == StansDivergent || IsAmong(Flags, name);

    public Trajectories In(int[] rows) => new(ValuesOf(_divergent, rows), ValuesOf(_energy, rows));

    private static bool IsInGroup(DataColumn column) => column.Name.StartsWith(Group, StringComparison.Ordinal);

    private static bool IsAmong(string[] names, string name) => names.Contains(
        name.StartsWith(Group, StringComparison.Ordinal) ? name[Group.Length..].TrimEnd('\'', ')') : name,
        StringComparer.OrdinalIgnoreCase);

    private static bool HoldsFlags(DataColumn column) => column.Levels is { } levels
        ? levels.All(level => level.ToUpperInvariant() is "TRUE" or "FALSE" or "T" or "F" or "1" or "0")
        : Array.TrueForAll(column.Values.ToArray(), value => value is 0 or 1 or double.NaN);

    // With 1 for a text of true.
    private static double[] ValuesOf(DataColumn? column, int[] rows)
    {
        if (column is null)
        {
            return [];
        }

        double NumberOf(double value) => column.Levels is null || double.IsNaN(value)
            ? value
            : Convert.ToDouble(column.Levels[(int)value].ToUpperInvariant() is "TRUE" or "T" or "1");
        return Array.ConvertAll(rows, row => NumberOf(column.Values.Span[row]));
    }
}
