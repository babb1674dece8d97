namespace Poise.Plugins.Regression.Columns;

/// <summary>One value of a category.</summary>
/// <param name="Name">What results call it, which may depend on the other levels.</param>
/// <param name="Text">What its cells hold.</param>
/// <param name="Number">The number that it spells, if all the levels spell numbers.</param>
internal sealed record Level(string Name, string Text, double? Number = null)
{
    public static IReadOnlyList<Level> Truths { get; } = [new("FALSE", "FALSE"), new("TRUE", "TRUE")];

    /// <summary>1 or 0 for the words that R reads as truth values.</summary>
    public int? Truth => Text switch
    {
        "TRUE" or "True" or "true" or "T" => 1,
        "FALSE" or "False" or "false" or "F" => 0,
        _ => null,
    };
}
