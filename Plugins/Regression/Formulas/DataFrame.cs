namespace Poise.Plugins.Regression.Formulas;

/// <summary>A formula's variables, evaluated on the rows where none of them is missing.</summary>
internal sealed class DataFrame
{
    // More distinct texts than this are usually names, or numbers written in a way that was not recognised.
    private const int MostLevelsUnasked = 60;

    private readonly Dictionary<Variable, IReadOnlyList<Series>> _series = [];
    private readonly Evaluator _evaluator;

    /// <param name="formula">The formula.</param>
    /// <param name="data">Its data.</param>
    /// <param name="naming">How levels are named.</param>
    /// <param name="remarks">Told of rows that are left out.</param>
    /// <param name="filters">Each leaves out further rows, before values are checked and levels counted.</param>
    public DataFrame(
        Formula formula, IDataSource data, Naming naming, Remarks remarks, params Func<DataFrame, int[]>[] filters)
        : this(formula, [.. formula.Variables], data, naming, null, remarks)
    {
        Twins.Tell(formula.Variables, remarks);
        Missing.TellOfDropped(remarks);
        RefuseSecondSpelling();
        foreach (var filter in filters)
        {
            Rows = filter(this);
        }

        CheckValues();
        foreach (var variable in _series.Keys.ToList().Where(variable => this[variable].Levels is not null))
        {
            CheckUnaskedCategory(variable, remarks);
            _series[variable] = [AsCategory(this[variable])];
        }
    }

    private DataFrame(
        Formula formula, Variable[] variables, IDataSource data, Naming naming, DataFrame? training, Remarks remarks)
    {
        Formula = formula;
        Table = new(data, variables, naming, training?.Table);
        _evaluator = new(Table.Column, naming, training?._evaluator, remarks);

        // The weights count in the summaries of every other variable, and not in their own.
        IReadOnlyList<Series>? counts = null;
        if (training is null && formula is { WeighsSummaries: true, Weights: { } weights })
        {
            counts = _evaluator.Columns(weights);
            _evaluator.Repeats = counts is [{ Levels: null } repeats] ? repeats : null;
        }

        foreach (var variable in variables.Distinct())
        {
            _series[variable] = (variable == formula.Weights ? counts : null) ?? _evaluator.Columns(variable);
            if (variable == formula.Response && formula.TakesShares && _series[variable] is [{ Levels: null } only]
                && only.Values.ToArray().Any(value => value is > 0 and < 1))
            {
                _evaluator.Repeats = null;
            }
        }

        Missing = new(Table, _series);
        Rows = Missing.CompleteRows;
    }

    public Formula Formula { get; }

    public SourceTable Table { get; }

    public MissingValues Missing { get; }

    /// <summary>The rows used, as indices into each <see cref="Series"/>.</summary>
    public int[] Rows { get; }

    /// <summary>A variable's first column, and for most their only one.</summary>
    public Series this[Variable variable] => _series[variable][0];

    public IReadOnlyList<Series> Columns(Variable variable) => _series[variable];

    /// <summary>
    /// Variables of its columns on the new rows that have them, with this frame's scaling, bases and levels. A
    /// grouping's new levels follow the known ones; any other new level is refused.
    /// </summary>
    public DataFrame On(IDataSource data, IEnumerable<Variable> wanted)
    {
        Variable[] variables = [.. wanted.Distinct()];
        var frame = new DataFrame(Formula, variables, data, _evaluator.Naming, this, new());
        frame.CheckValues();
        var groupings = Formula.Groups.SelectMany(group => group.Grouping).ToHashSet();
        foreach (var variable in variables)
        {
            frame._series[variable] = _series.GetValueOrDefault(variable)?[0].Levels is { } known
                ? [frame.Conform(frame[variable], known, allowsNew: groupings.Contains(variable))]
                : [.. frame.Columns(variable).Select(column => column.AsNumbers("The model"))];
        }

        return frame;
    }

    /// <summary>The levels that occur in the rows used, renumbered in their order. Numbers become levels too.</summary>
    public Series AsCategory(Series series)
    {
        series = series.Levels is null ? CategoryFunctions.OfNumbers(series, _evaluator.Naming) : series;
        var places = new double[series.Levels!.Count];
        Array.Fill(places, double.NaN);
        Array.ForEach(Rows, row => places[(int)series[row]] = 0);
        List<Level> used = [];
        foreach (var (index, level) in series.Levels.Index().Where(entry => places[entry.Index] == 0))
        {
            places[index] = used.Count;
            used.Add(level);
        }

        return series.Map(level => places[(int)level]) with { Levels = used };
    }

    /// <summary>Refuses text, and the first row used whose value is not <paramref name="allowed"/>.</summary>
    public void Require(Series series, Func<double, bool> allowed, string rule) =>
        Check(new(series.Levels is null ? series : throw series.NotNumbers(rule), allowed, rule));

    /// <summary>An error that names a row's line and value.</summary>
    public InputException Refusal(Series series, int row, string rule)
    {
        var value = series.Levels is { } levels ? $"\"{levels[(int)series[row]].Text}\"" : Phrases.Exact(series[row]);
        return new("data", $"{Table.Name}, line {Table.LineOf(row)}: {series.Label} is {value}. {rule}");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Check(Restriction restriction)
    {
        foreach (var row in Rows)
        {
            if (!restriction.IsAllowed(restriction.Series[row]))
            {
                throw Refusal(restriction.Series, row, restriction.Rule);
            }
        }
    }

    private static bool HasNonFinite(Series series) =>
        series.Values.Span.ContainsAny(double.NaN, double.PositiveInfinity, double.NegativeInfinity);

    private void CheckValues()
    {
        _evaluator.Restrictions.ForEach(Check);
        _evaluator.Restrictions.Clear();
        foreach (var series in _series.Values.SelectMany(columns => columns).Where(HasNonFinite))
        {
            Check(new(series with { Levels = null }, double.IsFinite, "It must be a finite number."));
        }
    }

    // The data may know one column by two spellings, and then a dot would not leave the response out.
    private void RefuseSecondSpelling()
    {
        var inputs = Formula.Predictors.SelectMany(variable => variable.Uses).ToList();
        foreach (var (column, isCode) in Formula.Response.Uses)
        {
            var name = Table.Column(column, isCode).Label;
            if (inputs.Exists(use => use.Column != column && Table.Column(use.Column, use.IsCode).Label == name))
            {
                throw new InputException(
                    "formula", $"has its response among the predictors. Write the response as `{name}`.");
            }
        }
    }

    private void CheckUnaskedCategory(Variable variable, Remarks remarks)
    {
        // Two dates give the same fit as a category and as days.
        if (variable.Expression is not Expression.Name || this[variable] is not { Levels.Count: > 2 } series)
        {
            return;
        }

        var (label, count, advice) = (series.Label, series.Levels.Count, Dates.Advice(series));
        if (count > MostLevelsUnasked)
        {
            throw new InputException(
                "formula",
                $"{label} holds {count} different texts, such as \"{series.Levels[0].Name}\". "
                + (advice ?? "If they are meant as numbers, write them as plain numbers.")
                + $" For categories write factor({label}), or leave the column out.");
        }

        if (advice is not null && variable != Formula.Response)
        {
            remarks.Warn(
                $"{label} holds dates, which are taken as {count} unrelated categories. {advice} "
                + $"If categories are meant, write factor({label}).");
        }
    }

    private Series Conform(Series series, IReadOnlyList<Level> known, bool allowsNew)
    {
        series = AsCategory(series);
        var index = new LevelIndex(known);
        List<Level> levels = [.. known];
        var conformed = series.MapLevels(level =>
        {
            if (index.Find(level) is { } place)
            {
                return place;
            }

            levels.Add(level);
            return levels.Count - 1;
        }) with
        { Levels = levels };
        var choices = Phrases.List(known.Select(level => level.Text));
        Check(new(conformed, level => allowsNew || level < known.Count, $"The model knows only the levels {choices}."));
        return conformed;
    }
}
