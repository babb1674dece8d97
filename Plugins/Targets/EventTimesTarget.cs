namespace Poise.Plugins.Targets;

/// <summary>The options common to targets whose data are the times of events.</summary>
internal abstract class EventTimesTarget
{
    [Option("A CSV file or a workbook, with a row for each event.", Required = true)]
    public IDataSource Data { get; init; } = null!;

    [Option("The sheet, when the data is a workbook that has several.")]
    public string? Sheet { get; init; }

    [Option("The column of event times.")]
    public string Column { get; init; } = "time";

    [Option("When observation began.", Required = true)]
    public double From { get; init; }
}
