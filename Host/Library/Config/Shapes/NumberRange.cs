using System.Globalization;

namespace Poise.Hosting.Config.Shapes;

/// <summary>Evenly spaced numbers, both ends included.</summary>
internal sealed class NumberRange
{
    [Option("The first value.", Required = true)]
    public double? From { get; init; }

    [Option("The last value.", Required = true)]
    public double? To { get; init; }

    [Option("How many values. By default they are 1 apart.", Minimum = 1, Maximum = Limits.RangeLength)]
    public int? Count { get; init; }

    /// <summary>The range as a list, or null after reporting a problem.</summary>
    public static ConfigNode? Expand(ConfigNode node, string place, Binder binder)
    {
        var range = new NumberRange();
        binder.Fill(range, node, place);
        if (range is not { From: { } from, To: { } to } || (range.Count is null && node["count"] is not null))
        {
            return null;
        }

        var count = range.Count ?? Math.Abs(to - from) + 1;
        if (!double.IsInteger(count) || count > Limits.RangeLength || (count == 1 && from != to))
        {
            return (ConfigNode?)binder.Fail(
                $"{place}.count", $"this range needs a count from 2 to {Limits.RangeLength}.");
        }

        // Fifteen digits turn 0.8079999999999999 into the 0.808 that was meant.
        string At(int i) =>
            (i == 0 ? from : from + ((to - from) * i / (count - 1))).ToString("G15", CultureInfo.InvariantCulture);
        return ConfigNode.List(Enumerable.Range(0, (int)count).Select(i => new ConfigNode { Text = At(i) }));
    }
}
