namespace Poise.Plugins.Targets.CoinOnly;

/// <summary>A path of dX = sin(X − θ) dt + dW at discrete times, with θ uniform on (0, 2π).</summary>
/// <remarks>
/// θ is an angle, so chains move in the full turn around its estimate, whose seam is far from the bulk.
/// </remarks>
internal abstract class SinePath : IConstrainedTarget, IPreparable
{
    private double _centre;

    [Option("A CSV file or a workbook with the columns time and value, a row for each observation.", Required = true)]
    public IDataSource Data { get; init; } = null!;

    [Option("The sheet, when the data is a workbook that has several.")]
    public string? Sheet { get; init; }

    public IReadOnlyList<Parameter> Parameters { get; private set; } = [];

    public IReadOnlyList<string> ConstrainedNames { get; } = ["theta"];

    protected double[] Values { get; private set; } = [];

    protected double[] Gaps { get; private set; } = [];

    public void Prepare(Remarks remarks)
    {
        var data = Data.InSheet(Sheet);
        var columns = NumberColumns.Read(data, fewestRows: 2, "time", "value");
        (Gaps, Values) = ([.. columns[0].Zip(columns[0].Skip(1), (earlier, later) => later - earlier)], columns[1]);
        if (Array.FindIndex(Gaps, gap => gap <= 0) is >= 0 and var row)
        {
            throw new InputException(
                "data",
                $"{data.Name}, line {data.LineOf(row + 1)}: the time is not later than the one before. "
                + "Sort the rows by time, and give each time once.");
        }

        // The drift holds the path near θ + π.
        _centre = Math.Atan2(Values.Sum(Math.Sin), Values.Sum(Math.Cos)) + Math.PI;
        Parameters = [new("theta") { Lower = _centre - Math.PI, Upper = _centre + Math.PI, Initial = _centre }];
    }

    public void Constrain(ReadOnlySpan<double> point, Span<double> values) =>
        values[0] = point[0] - (Math.Tau * Math.Floor(point[0] / Math.Tau));

    public void Unconstrain(ReadOnlySpan<double> values, Span<double> point) => point[0] =
        values[0] is >= 0 and <= Math.Tau ? _centre + Math.IEEERemainder(values[0] - _centre, Math.Tau) : double.NaN;
}
