using System.Globalization;

namespace Poise.Modeling;

/// <summary>Words a modeller's mistakes. The file and line are added from the stack, when one is caught.</summary>
internal static class Mistake
{
    private const int LongestList = 12;

    public static InputException Of(FormattableString message) => new("", FormattableString.Invariant(message));

    public static InputException In(string context, InputException inner) => new("", $"{context}: {inner.Message}");

    public static string Number(double value) => value switch
    {
        double.PositiveInfinity => "∞",
        double.NegativeInfinity => "-∞",
        _ => value.ToString("G10", CultureInfo.InvariantCulture).Replace('E', 'e'),
    };

    public static string List(IReadOnlyCollection<string> items) =>
        string.Join(", ", items.Take(LongestList)) + (items.Count > LongestList ? ", …" : "");

    /// <summary>Checks a position among <paramref name="length"/> things.</summary>
    public static int Index(double index, int length, string things = "elements") =>
        index >= 0 && index < length && double.IsInteger(index) ? (int)index : throw BadIndex(index, length, things);

    public static void RequireSame(int first, int second, string things = "vectors")
    {
        if (first != second)
        {
            throw Of($"The {things} have unequal lengths, {first} and {second}.");
        }
    }

    private static InputException BadIndex(double index, int length, string things)
    {
        if (!double.IsInteger(index))
        {
            return Of($"An index must be a whole number, but this one is {Number(index)}.");
        }

        var hint = index == length ? " For data that count from 1, subtract 1." : "";
        return Of($"Index {index} is out of range: there are {length} {things}, counted from 0.{hint}");
    }
}
