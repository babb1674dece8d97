using System.Globalization;
using System.Xml;

namespace Poise.Hosting.Data;

/// <summary>Writes what a spreadsheet's cell holds, not what its format shows, as a cell of text.</summary>
/// <param name="texts">The workbook's shared texts.</param>
/// <param name="styles">What each of its styles makes of a number.</param>
/// <param name="is1904">Whether it counts days from 1904, as early Macs did.</param>
/// <param name="mark">The decimal mark.</param>
internal sealed class SheetCellWriter(List<string> texts, List<NumberMeaning> styles, bool is1904, char mark)
{
    // Excel has a 29 February 1900, so the days before it count from one day later.
    private const int FalseLeapDay = 60;

    private readonly DateTime _dayZero = is1904 ? new(1904, 1, 1) : new(1899, 12, 30);

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public string Write(SheetCell cell) => cell.Type switch
    {
        "s" => Text(texts[int.Parse(cell.Value, Invariant)]),
        "b" => cell.Value.Trim() is "1" or "true" or "TRUE" ? "TRUE" : "FALSE",
        "d" => Iso(cell.Value.Trim(), MeaningOf(cell)),
        null or "n" when double.TryParse(cell.Value, NumberStyles.Float, Invariant, out var number) =>
            Number(number, MeaningOf(cell)),
        _ => Text(cell.Value),
    };

    /// <summary>A time of day is often stored as a moment of the day before a spreadsheet's first.</summary>
    public static string Moment(DateTime moment) => moment.ToString(
        moment is { Year: 1899, Month: 12, Day: >= 30 } ? "HH:mm:ss.FFF"
        : moment.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd"
        : "yyyy-MM-ddTHH:mm:ss.FFF",
        Invariant);

    private static string Text(string text) => Cell.Quote(text.ReplaceLineEndings(" "));

    private static TimeSpan Rounded(double days) =>
        TimeSpan.FromMilliseconds((long)Math.Round(days * TimeSpan.MillisecondsPerDay, MidpointRounding.AwayFromZero));

    private static string Clock(TimeSpan time)
    {
        var ticks = Math.Abs(time.Ticks);
        var rest = new TimeOnly(ticks % TimeSpan.TicksPerHour);
        return string.Create(Invariant, $"{(time.Ticks < 0 ? "-" : "")}{ticks / TimeSpan.TicksPerHour:00}:")
            + rest.ToString("mm:ss.FFF", Invariant);
    }

    private NumberMeaning MeaningOf(SheetCell cell) =>
        styles.ElementAtOrDefault(int.TryParse(cell.Style, Invariant, out var style) ? style : 0);

    private string Number(double number, NumberMeaning meaning)
    {
        var isInCalendar = number > (DateTime.MinValue - _dayZero).Days && number < (DateTime.MaxValue - _dayZero).Days;
        return meaning switch
        {
            _ when meaning == NumberMeaning.Number || !isInCalendar =>
                number.ToString("R", Invariant).Replace('.', mark),
            NumberMeaning.Duration => Clock(Rounded(number)),

            // A sum of times passes midnight by a few days. Beyond that, the format only hides the date.
            NumberMeaning.Time when Math.Abs(number) < FalseLeapDay => Clock(Rounded(number)),
            _ => Moment(_dayZero + Rounded(!is1904 && number is >= 1 and < FalseLeapDay ? number + 1 : number)),
        };
    }

    // A Strict workbook stores dates and times as ISO 8601 text, with the rounding errors of their numbers.
    private string Iso(string text, NumberMeaning meaning)
    {
        if (text is ['P', ..] or ['-', 'P', ..])
        {
            return Clock(Rounded(XmlConvert.ToTimeSpan(text).TotalDays));
        }

        var isTime = text is [_, _, ':', ..] or ['T', ..];
        var full = isTime ? $"2000-01-01T{text.TrimStart('T')}" : text;
        if (!DateTimeOffset.TryParse(full, Invariant, DateTimeStyles.AssumeUniversal, out var stated))
        {
            return Text(text);
        }

        var time = Rounded(stated.TimeOfDay.TotalDays);
        var days = (stated.DateTime - _dayZero).TotalDays;
        return isTime ? Clock(time)
            : meaning is NumberMeaning.Time or NumberMeaning.Duration
                ? Number(!is1904 && days is >= 1 and < FalseLeapDay + 1 ? days - 1 : days, meaning)
                : Moment(stated.Date + time);
    }
}
