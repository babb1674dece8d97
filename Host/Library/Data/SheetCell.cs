using System.Globalization;
using System.Xml;

namespace Poise.Hosting.Data;

/// <summary>Writes what a spreadsheet's cell holds, not what its format shows, as a cell of text.</summary>
internal static class SheetCell
{
    // A time of day is stored as a moment of the day before the spreadsheet's first.
    private static readonly DateTime FirstDay = new(1900, 1, 1);

    /// <param name="value">Null for an empty cell or an error such as #N/A. A formula gives its saved result.</param>
    /// <param name="mark">The decimal mark.</param>
    public static string Write(object? value, char mark) => value switch
    {
        null => "",
        double number => number.ToString("R", CultureInfo.InvariantCulture).Replace('.', mark),
        bool truth => truth ? "TRUE" : "FALSE",
        DateTime moment => moment.ToString(IsoFormat(moment), CultureInfo.InvariantCulture),
        TimeSpan duration => XmlConvert.ToString(duration),
        _ => Cell.Quote(Convert.ToString(value, CultureInfo.InvariantCulture)!.ReplaceLineEndings(" ")),
    };

    private static string IsoFormat(DateTime moment)
    {
        if (moment < FirstDay && moment >= FirstDay.AddDays(-2))
        {
            return "HH:mm:ss.FFF";
        }

        return moment.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFF";
    }
}
