using Poise.Modeling.Data;

namespace Poise.Modeling.Definitions;

/// <summary>Runs a definition on new data, and tells of whatever could make their predictions mislead.</summary>
/// <param name="runner">The definition.</param>
/// <param name="fitted">Predicts the fitted data.</param>
/// <param name="source">The new data.</param>
internal sealed class NewData(Runner runner, Predictor fitted, IDataSource source)
{
    private readonly Precedent _plain = new(fitted.Definition.Data, fitted.Definition.Observations.Responses());
    private readonly Table _table = new(source);

    public Predictor Unchecked() => Run(_table, _plain);

    public Predictor Checked(double[] draw, Remarks remarks)
    {
        var predictor = Unchecked();
        var data = predictor.Definition.Data;
        foreach (var (name, known, added) in data.NewLevels)
        {
            NewLevels.Tell($"\"{name}\"", known, added, remarks);
        }

        var areFittedRows = data.Rows == _plain.Rows && _table.Repeats(_plain.Data.Table, but: _plain.Responses);
        if (_plain.Rows > 1 && !areFittedRows)
        {
            var findings = new RowProbe(fitted, (rows, precedent) => Run(new(rows), precedent), draw)
                .Examine(_plain, [.. data.NewLevels.Select(grouping => grouping.Name)]);
            predictor = findings.Precedent == _plain ? predictor : Run(_table, findings.Precedent);
            Tell(findings, predictor.Definition.Unknowns, remarks);
        }

        predictor = data.Gaps.Keys.Aggregate(predictor, (best, column) => Filled(best, column, draw) ?? best);
        TellOfSkippedRows(predictor.Definition, remarks);
        return predictor;
    }

    private static void Tell(RowProbe.Findings findings, Unknowns unknowns, Remarks remarks)
    {
        if (unknowns.Resized is [var resized, ..] && findings.Dependence != Dependence.None)
        {
            const string Reason = "The rows depend on each other, so it cannot be drawn for others";
            throw Mistake.Of($"\"{resized}\" has an element for each fitted row. {Reason}.");
        }

        var byPosition = unknowns.Declarations.Select(each => each.Name).Where(findings.Precedent.Anew.Contains);
        if (unknowns.Resized.Concat(byPosition).ToList() is [_, ..] anew)
        {
            remarks.Note($"These belong to single fitted rows, so here they are drawn anew: {Mistake.List(anew)}.");
        }

        if (findings.ForEachRow.Except(unknowns.Resized).ToList() is [_, ..] matched)
        {
            remarks.Warn(
                $"{Mistake.List(matched)} has an element for each fitted row, and the new data have as many rows, so "
                + "they are matched by position. That is right only for the same rows in the same order. To match "
                + "them by name, size it by Data.Groups of a column that names the rows.");
        }

        const string Cure = "Plain C#, such as LINQ, a loop or Length, computes anew from the new data. Mean, "
            + "StandardDeviation, Min and Max of a column or of a vector over levels keep their fitted values: use "
            + "those, or put the result in the data.";
        Action<string> say = findings.Dependence == Dependence.EarlierRows ? remarks.Note : remarks.Warn;
        var finding = findings.Dependence switch
        {
            Dependence.EarlierRows => "Each row is predicted from those before it in the new data, as in a series.",
            Dependence.OtherRows => "A row's prediction depends on the other rows or on its position, so these may "
                + $"be wrong: fitted rows get other predictions on their own than among the rest. {Cure}",
            Dependence.NewLevels => $"The new levels change the predictions for the fitted ones. {Cure}",
            Dependence.Unknown => "The model does not run on some of the fitted rows alone, so it is not known "
                + $"whether a row's prediction depends on the other rows. {Cure}",
            _ => null,
        };
        if (finding is not null)
        {
            say(finding);
        }
    }

    private static int CountOf(Predictor predictor) => predictor.Responses.Sum(response => response.Values.Length);

    private static double[] Outputs(Predictor predictor, double[] draw)
    {
        var outputs = new double[2 * CountOf(predictor)];
        predictor.Predict(draw, new(1), outputs.AsSpan(..CountOf(predictor)), outputs.AsSpan(CountOf(predictor)..));
        return outputs;
    }

    // A loop may skip the rows that lack a response. Any value that it does not skip will do, if it changes nothing.
    private Predictor? Filled(Predictor sparse, string column, double[] draw)
    {
        var (data, own) = (sparse.Definition.Data, sparse.Definition.Observations);
        if (fitted.Responses.All(response => own[response.Name]?.Terms.Count >= data.Rows)
            || _plain.Data.Vectors.FirstOrDefault(each => each.Key == column).Value is not { } known)
        {
            return null;
        }

        double[] values = [.. known.Where(double.IsFinite).Distinct().Order()];
        Predictor With(double value) => Run(_table, data.Precedent! with
        {
            StandIns = data.Precedent.StandIns.Append(new(column, value)).ToDictionary(),
        });
        Predictor? Either(double value, double other)
        {
            try
            {
                return With(value) is var filled && CountOf(filled) > CountOf(sparse)
                    && Outputs(filled, draw).SequenceEqual(Outputs(With(other), draw)) ? filled : null;
            }
            catch (InputException)
            {
                return null;
            }
        }

        return values.Length < 2 ? null : Either(values[^1], values[^2]) ?? Either(values[0], values[1]);
    }

    private void TellOfSkippedRows(Definition run, Remarks remarks)
    {
        // Stan's data may have arrays of several lengths.
        var isTable = _plain.Data.Vectors.All(column => column.Value.Length == _plain.Rows);
        var gaps = run.Data.Gaps.Values.SelectMany(rows => rows).ToHashSet();
        foreach (var before in fitted.Definition.Observations.All.Where(each => each.Rows is not null))
        {
            var (name, own) = (before.Name, run.Observations[before.Name]);
            if (own is null && gaps.Count > 0)
            {
                const string Advice = "observe all rows by one distribution, such as a Mixture with a PointMass";
                var lacking = $"{Mistake.List(run.Data.Gaps.Keys)}, which the new data lack";
                throw Mistake.Of($"Whether the model observes \"{name}\" depends on {lacking}. Give it, or {Advice}.");
            }

            if (isTable && before.Terms.Count > 1 && (own is null ? [] : own.Rows) is { } observed
                && Enumerable.Range(0, run.Data.Rows).Except(observed).ToList() is [_, ..] skipped)
            {
                Action<string> say = skipped.Exists(gaps.Contains) ? remarks.Warn : remarks.Note;
                var rows = Mistake.List(skipped.ConvertAll(row => Mistake.Number(row + 1)));
                say($"The model does not observe \"{name}\" in these rows, so they have no prediction of it: {rows}.");
            }
        }
    }

    private Predictor Run(Table table, Precedent precedent)
    {
        var data = new ModelData(table, precedent);
        try
        {
            return new(runner.Run(new(data, fitted.Definition)));
        }
        catch (InputException error) when (data.Gaps.Count > 0 && error.Message.Contains("not a number"))
        {
            throw Mistake.Of($"{error.Message} The new data lack values of {Mistake.List(data.Gaps.Keys)}.");
        }
    }
}
