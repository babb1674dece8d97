namespace Poise.Hosting.Data;

/// <summary>Sorts a file's columns into variables and those that number the chains and draws.</summary>
internal sealed class DrawsColumns
{
    // Those of posterior and CmdStanPy can be nothing else. Each list is in order of preference.
    private static readonly string[] ReservedChains = [".chain", "chain__"];
    private static readonly string[] ReservedCounters = [".iteration", "iter__", ".draw", "draw__"];

    // Those of ArviZ, coda, ggmcmc and Turing might also be a model's variables, so their values must fit too.
    private static readonly string[] PlainChains = ["chain", "chains", "chain_id", "chain.id", "chain_idx"];
    private static readonly string[] PlainCounters = ["draw", "iteration", "iter", "iterations", "sample", "step"];

    // What pandas, read.csv and readr call row numbers that have been saved and read again.
    private static readonly string[] RowNumbers =
        ["", "Unnamed: 0", "Unnamed: 0.1", "index", "level_0", "X", "X.1", "...1"];

    private static readonly string[] LongFormNames = ["parameter", "variable", ".variable"];

    private readonly DrawsFile _file;

    public DrawsColumns(DrawsFile file, Remarks remarks)
    {
        _file = file;
        Chain = Named(ReservedChains).FirstOrDefault() ?? Named(PlainChains).FirstOrDefault(HoldsLabels);
        List<DataColumn> counters = [.. Named(ReservedCounters)];
        if (counters.Count == 0)
        {
            counters.AddRange(Named(PlainCounters).Where(column => IsCounter(column) || IsShuffledCounter(column)));
        }

        List<DataColumn> rowNumbers = [.. Named(RowNumbers).Where(IsCounter)];
        (Counter, RowNumber) = (counters.FirstOrDefault(), rowNumbers.FirstOrDefault());
        List<DataColumn> keys =
            [.. Named(ReservedChains).Append(Chain).OfType<DataColumn>(), .. counters, .. rowNumbers];
        Sampler = new(file, remarks);
        var others = file.Columns.Except(keys).Except(Sampler.All)
            .Where(column => column.Name.Length > 0 && !IsSamplers(column.Name)).ToList();
        Variables = others.FindAll(column => column.Levels is null);
        CheckText([.. file.UnreadText, .. others.Except(Variables).Select(column => column.Name)], remarks);
        if (Variables.Count == 0)
        {
            throw new InputException(
                file.Name,
                "has no variable to diagnose, only text, the numbers of chains and draws, and names ending in __.");
        }

        RemarkOnGuesses(keys, remarks);
    }

    public List<DataColumn> Variables { get; }

    public SamplerColumns Sampler { get; }

    public DataColumn? Chain { get; }

    /// <summary>What orders the draws of a chain.</summary>
    public DataColumn? Counter { get; }

    /// <summary>Row numbers, which start again where tables were stacked.</summary>
    public DataColumn? RowNumber { get; }

    /// <summary>Stan's own columns end in two underscores.</summary>
    public static bool IsSamplers(string name) => name.EndsWith("__", StringComparison.Ordinal) && !IsReserved(name);

    public static bool CouldLabelChains(string name) => IsAmong(ReservedChains, name) || IsAmong(PlainChains, name);

    private static bool IsReserved(string name) => IsAmong(ReservedChains, name) || IsAmong(ReservedCounters, name);

    private static bool IsAmong(string[] names, string name) => names.Contains(name, StringComparer.OrdinalIgnoreCase);

    private IEnumerable<DataColumn> Named(string[] names) => names.SelectMany(
        name => _file.Columns.Where(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase)));

    private IEnumerable<double> ValuesOf(DataColumn column) => _file.Rows.Select(row => column.Values.Span[row]);

    private bool HoldsLabels(DataColumn column) =>
        ValuesOf(column).All(value => double.IsInteger(value) || double.IsNaN(value));

    private bool HoldsWholeNumbers(DataColumn column) =>
        column.Levels is null && ValuesOf(column).All(double.IsInteger);

    // It rises at nine rows in ten, which no variable in equilibrium does.
    private bool IsCounter(DataColumn column)
    {
        var rises = ValuesOf(column).Zip(ValuesOf(column).Skip(1)).Count(pair => pair.Second > pair.First);
        var restarts = ValuesOf(column).Skip(1).Count(value => value == column.Values.Span[_file.Rows[0]]);
        var steps = _file.Rows.Length - 1;
        var onlyRestarts = rises + restarts == steps && rises > 2 * restarts;
        return HoldsWholeNumbers(column) && (10L * rises >= 9L * steps || onlyRestarts);
    }

    // Rows in another order, as when the chains take turns: beside a chain column, most of its values differ in a
    // chain.
    private bool IsShuffledCounter(DataColumn column) =>
        Chain is not null && HoldsWholeNumbers(column)
        && 10L * ValuesOf(column).Zip(ValuesOf(Chain)).Distinct().Count() >= 9L * _file.Rows.Length;

    private void CheckText(List<string> names, Remarks remarks)
    {
        // Without that column, the draws of all the variables would pass for those of one.
        if (names.Find(name => IsAmong(LongFormNames, name)) is { } label)
        {
            throw new InputException(
                _file.Name,
                $"names its variables in the column {label}. "
                + "Give it a column for each variable and a row for each draw.");
        }

        if (names.Count > 0)
        {
            remarks.Note($"Columns of text are left out of {_file.Name}: {Wording.List(names)}.");
        }
    }

    private void RemarkOnGuesses(List<DataColumn> keys, Remarks remarks)
    {
        var guessed = keys.Select(key => key.Name).Where(name => name.Length > 0 && !IsReserved(name)).ToList();
        if (guessed.Count > 0)
        {
            remarks.Note(
                $"These columns of {_file.Name} are taken to number its chains and draws: {Wording.List(guessed)}.");
        }

        if (Chain is null && Named(PlainChains).FirstOrDefault() is { } lookalike)
        {
            remarks.Warn(
                $"The column {lookalike.Name} is taken as a variable, and {_file.Name} as one chain. "
                + "If it numbers the chains, name it .chain.");
        }

        if (Named([".log_weight"]).Any())
        {
            remarks.Warn($"The draws of {_file.Name} have a .log_weight, which is not applied. Resample them first.");
        }
    }
}
