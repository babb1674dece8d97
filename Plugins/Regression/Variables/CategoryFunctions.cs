using System.Globalization;

namespace Poise.Plugins.Regression.Variables;

/// <summary>The functions that make categories, order their levels, and turn them back into numbers.</summary>
internal static class CategoryFunctions
{
    public static Series Factor(Arguments arguments)
    {
        var category = Category(arguments);
        if (!arguments.Has("levels") || !arguments.Evaluator.IsTraining)
        {
            return category;
        }

        var listed = arguments.Evaluator.List(arguments["levels"]).ConvertAll(item => Find(arguments, category, item));
        arguments.Restrict(
            category, level => listed.Contains((int)level), $"Add it to the levels in {arguments.Call}.");
        return WithFirst(category, listed);
    }

    /// <summary>New rows need no order: their levels are matched to those of the training data.</summary>
    public static Series Relevel(Arguments arguments)
    {
        var category = Category(arguments);
        if (!arguments.Evaluator.IsTraining)
        {
            return category;
        }

        // As in R, a number is a position among the levels and a quotation is a level.
        var reference = arguments.Series("ref");
        if (reference.Levels is not null)
        {
            return WithFirst(category, [Find(arguments, category, reference)]);
        }

        var position = arguments.Number("ref");
        return double.IsInteger(position) && position >= 1 && position <= category.Levels!.Count
            ? WithFirst(category, [(int)position - 1])
            : throw arguments.Error(
                $"a number counts the levels from 1. To name a level, quote it: \"{reference.Label}\".");
    }

    public static Series AsNumeric(Arguments arguments)
    {
        var x = arguments.Series("x");
        var isFactor = arguments["x"] is Expression.Call inner && Function.Named(inner.Function).ReadsCodes;
        if (x.Levels is null || !isFactor)
        {
            return x.Levels is not null && Dates.Advice(x) is { } advice
                ? throw x.NotNumbers(advice)
                : x.AsNumbers("as.numeric()");
        }

        // As in R, a factor's numbers are the positions of its levels.
        var index = arguments.Learn(() =>
        {
            TellOrder(arguments, x);
            return new LevelIndex(x.Levels);
        });
        return x.MapLevels(level => (index.Find(level) + 1) ?? double.NaN);
    }

    /// <summary>Numbers as a category whose levels rise.</summary>
    public static Series OfNumbers(Series numbers, Naming naming)
    {
        double[] distinct =
            [.. numbers.Values.ToArray().Where(double.IsFinite).Select(x => x + 0.0).Distinct().Order()];
        var indices = numbers.Map(x => double.IsFinite(x) ? Array.BinarySearch(distinct, x + 0.0) : double.NaN);
        return indices with { Levels = naming.Of(distinct) };
    }

    private static void TellOrder(Arguments arguments, Series category)
    {
        var levels = category.Levels!;
        var places = Phrases.List(levels.Select((level, i) => $"{level.Name} = {i + 1}"));
        var order = $"{arguments.Call} numbers the levels: {places}.";
        if (levels is [{ Number: null }, _, _, ..] && arguments["x"] is Expression.Call { Arguments: [var only] }
            && !Ascends(category))
        {
            arguments.Evaluator.Remarks.Warn(
                $"{order} That order is only alphabetical. Give it: factor({only.Value}, levels = c(…)).");
        }
        else
        {
            arguments.Evaluator.Remarks.Note(order);
        }
    }

    // Bands such as 25-34 are ordered by the numbers that they begin with, and dates only if the year comes first.
    private static bool Ascends(Series category)
    {
        var texts = category.Levels!.Select(level => level.Text).ToList();
        var starts = texts.ConvertAll(text => string.Concat(text.TakeWhile(char.IsAsciiDigit)));
        return texts.Zip(starts).All(
                level => level is ([_, _, _, _, '-', _, _] or [_, _, _, _, '-', _, _, '-', _, _], { Length: 4 }))
            || (!starts.Contains("") && Dates.Advice(category) is null && starts.Zip(starts.Skip(1)).All(
                pair => double.Parse(pair.First, CultureInfo.InvariantCulture)
                    < double.Parse(pair.Second, CultureInfo.InvariantCulture)));
    }

    private static Series Category(Arguments arguments)
    {
        var x = arguments.Series("x");
        return x.Levels is not null
            ? x
            : OfNumbers(
                arguments.Restrict(x, double.IsFinite, "It must be a finite number."), arguments.Evaluator.Naming);
    }

    private static int Find(Arguments arguments, Series category, Series item)
    {
        if (item.Values.Span is not [var value] || double.IsNaN(value))
        {
            throw arguments.Error($"{item.Label} is no level. Put a level in quotes.");
        }

        var level = item.Levels?[(int)value] ?? new(item.Label, item.Label, value);
        var choices = category.Levels!.Select(known => known.Text);
        return new LevelIndex(category.Levels!).Find(level)
            ?? throw arguments.Error($"there is no level \"{level.Text}\". Choose from: {Phrases.List(choices)}.");
    }

    private static Series WithFirst(Series category, List<int> first)
    {
        int[] order = [.. first.Union(Enumerable.Range(0, category.Levels!.Count))];
        var places = new int[order.Length];
        foreach (var (place, level) in order.Index())
        {
            places[level] = place;
        }

        var levels = Array.ConvertAll(order, level => category.Levels[level]);
        return category.Map(level => places[(int)level]) with { Levels = levels };
    }
}
