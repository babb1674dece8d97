namespace Poise.Modeling.Definitions;

/// <summary>Turns levels into the numbers that a distribution gives, and says so where their order matters.</summary>
internal static class Categories
{
    // Whole numbers up to so many times their count look like indices. Greater ones are years or identifiers.
    private const int SparsestIndices = 4;

    public static void Observe(
        Definition definition, string name, VectorDistribution distribution, Groups groups, Vector weights)
    {
        var first = groups.Length > 0 && (distribution.Shape.IsScalar || distribution.Length > 0)
            ? distribution.At(0)
            : null;
        var areOwnNumbers = definition.Fitted?.Observations[name] is { } fitted
            ? fitted.Categories is null
            : groups.WholeNumbers?.All(number => first?.Support.Contains(number).Indicator.Is(0) == false) == true;
        Vector values = Array.ConvertAll(groups.Indices, level =>
            level == Groups.Missing ? double.NaN : areOwnNumbers ? groups.Numbers![level] : level + 1);
        values.Origin = groups.Origin;
        if (definition.HasNewData && !areOwnNumbers)
        {
            RefuseNewLevels(definition, groups);
        }

        definition.Observations.Add(name, distribution, values, weights, areOwnNumbers ? null : groups);
        if (!areOwnNumbers && first is not null)
        {
            Tell(groups, first, definition.Remarks);
        }
    }

    /// <summary>How many categories a distribution has; 0 for any other kind.</summary>
    public static int CountOf(object? distribution) =>
        distribution is Distributions.Categorical or Distributions.OrderedLogistic
            ? (int)((Distribution)distribution).Support.Upper.Number
            : 0;

    /// <summary>For groups whose order decides what the parameters mean.</summary>
    public static void WarnIfAlphabetical(Groups groups, Remarks remarks)
    {
        if (groups is { IsSorted: true, Numbers: null })
        {
            remarks.Warn(
                $"The order of \"{groups.Name}\" matters here, but it is only alphabetical: "
                + $"{Mistake.List(groups.Names)}. Give its levels from the lowest to the highest, as in "
                + $"Data.Groups(\"{groups.Name}\", \"low\", \"medium\", \"high\").");
        }
    }

    /// <summary>For indices with a gap, whose ranks have been used on something that was not sized by them.</summary>
    public static void WarnIfRenumbered(Groups groups, Remarks remarks)
    {
        if (groups is { IsRanked: true, IsCounted: false, WholeNumbers: [>= 1, ..] numbers }
            && numbers[^1] > numbers.Count && numbers[^1] <= SparsestIndices * numbers.Count)
        {
            remarks.Warn(
                $"\"{groups.Name}\" skips some numbers, so as Groups its {Mistake.Number(numbers[^1])} is the level "
                + $"{Mistake.Number(numbers.Count - 1)} from 0. To index by the numbers themselves, use "
                + $"Data[\"{groups.Name}\"] - 1.");
        }
    }

    /// <summary>Says how the levels are numbered, and where that may not be as meant.</summary>
    public static void Tell(Groups groups, Distribution distribution, Remarks remarks)
    {
        var numbered = groups.Names.Select((level, i) => FormattableString.Invariant($"{i + 1} = {level}")).ToList();
        remarks.Note($"The categories of \"{groups.Name}\" are numbered {Mistake.List(numbered)}.");
        if (distribution is not Distributions.Categorical)
        {
            WarnIfAlphabetical(groups, remarks);
        }

        if (CountOf(distribution) > numbered.Count)
        {
            remarks.Warn(FormattableString.Invariant(
                $"{distribution.Name} has {distribution.Support.Upper} categories, but \"{groups.Name}\" has only ")
                + $"{Mistake.List(groups.Names)}, so the last are taken to be those that never occur. Give all its "
                + $"levels in their order, as in Data.Groups(\"{groups.Name}\", \"low\", \"medium\", \"high\").");
        }
    }

    private static void RefuseNewLevels(Definition definition, Groups groups)
    {
        if (definition.Data.NewLevels.FirstOrDefault(each => each.Name == groups.Name) is (_, { } known, var added))
        {
            throw Mistake.Of($"\"{groups.Name}\" has \"{added[0]}\", but the fitted ones are {Mistake.List(known)}.");
        }
    }
}
