using System.Numerics.Tensors;
using Poise.Plugins.Targets.Formulas;

namespace Poise.Plugins.Targets.Regressions;

/// <summary>What the regressions share: their options, the way from a file to a design, and the check that the posterior exists.</summary>
internal abstract class Regression : IGradientTarget, IPreparable
{
    [Option("A CSV file or a workbook, with a header.", Required = true)]
    public IDataSource Data { get; init; } = null!;

    [Option("The sheet, when the data is a workbook that has several.")]
    public string? Sheet { get; init; }

    [Option("The model in R's notation, such as \"y ~ x + factor(g)\".", Required = true)]
    public string Formula { get; init; } = "";

    [Option(
        "The standard deviation of the coefficients' normal priors, the intercept's included. A coefficient that an object does not name is flat.",
        Above = 0,
        InfinityWord = "flat")]
    public ParameterValues PriorSd { get; init; } = new(double.PositiveInfinity);

    [Option("The mean of those priors.")]
    public ParameterValues PriorMean { get; init; } = new(0);

    public IReadOnlyList<Parameter> Parameters { get; private set; } = [];

    protected NormalPrior Prior { get; private set; } = null!;

    public void Prepare(Remarks remarks)
    {
        var data = Data.InSheet(Sheet);
        var frame = new ModelFrame(FormulaParser.Parse(Formula, data.ColumnNames), data, remarks);
        var response = ReadResponse(frame, frame[frame.Formula.Response], remarks);
        var matrix = new ModelMatrix(frame);
        if (matrix.Names.CountBy(name => name).FirstOrDefault(entry => entry.Value > 1).Key is { } twice)
        {
            throw new InputException("formula", $"gives two coefficients the name \"{twice}\". Rename a column or a level.");
        }

        Prior = new(PriorMean.Resolve(matrix.Names, 0, "priorMean"), PriorSd.Resolve(matrix.Names, double.PositiveInfinity, "priorSd"));
        var leastSquares = Factorise(matrix, response);
        CheckCollinearity(leastSquares, matrix.Names, remarks);
        Parameters = Fit(matrix, response, leastSquares);
        remarks.Note($"The model has {matrix.Names.Count} coefficients and uses {matrix.Rows} rows of {Data.Name}.");
    }

    public double LogDensity(ReadOnlySpan<double> point) => LogDensity(point, gradient: []);

    /// <summary>An empty <paramref name="gradient"/> asks for the density alone.</summary>
    public abstract double LogDensity(ReadOnlySpan<double> point, Span<double> gradient);

    protected static double[] Values(ModelFrame frame, Series series) => Array.ConvertAll(frame.Rows, row => series.Values.Span[row]);

    /// <summary>Checks the response, and returns it as a number for each row used.</summary>
    protected abstract double[] ReadResponse(ModelFrame frame, Series response, Remarks remarks);

    /// <summary>Keeps what the density needs, and returns the parameters with the posterior mode as their initial values.</summary>
    protected abstract IReadOnlyList<Parameter> Fit(ModelMatrix matrix, double[] response, LeastSquares leastSquares);

    // Of the design beside the response less the offset.
    private static LeastSquares Factorise(ModelMatrix matrix, double[] response)
    {
        var count = matrix.Names.Count;
        var leastSquares = new LeastSquares(count);
        for (var first = 0; first < matrix.Rows; first += LeastSquares.ChunkRows)
        {
            var rows = Math.Min(LeastSquares.ChunkRows, matrix.Rows - first);
            for (var column = 0; column <= count; column++)
            {
                matrix.Fill(column, first, leastSquares.Column(column)[..rows]);
            }

            TensorPrimitives.Subtract(response.AsSpan(first, rows), leastSquares.Column(count)[..rows], leastSquares.Column(count));
            leastSquares.Absorb();
        }

        return leastSquares.Factor.All(row => row.All(double.IsFinite))
            ? leastSquares
            : throw new InputException("data", "holds numbers so large that their squares overflow. Rescale the columns.");
    }

    private static string DescribeDependence(LeastSquares leastSquares, int column, IReadOnlyList<string> names)
    {
        var others = leastSquares.Solve(column).Index()
            .Where(entry => Math.Abs(entry.Item) * leastSquares.ColumnNorm(entry.Index) > 1e-7 * leastSquares.ColumnNorm(column))
            .Select(entry => names[entry.Index]).ToList();
        return others.Count == 0
            ? $"{names[column]} is 0 in every row used"
            : $"{names[column]} is a linear combination of {string.Join(", ", others.Take(12))}";
    }

    private void CheckCollinearity(LeastSquares leastSquares, IReadOnlyList<string> names, Remarks remarks)
    {
        if (leastSquares.FirstDependent() is not { } dependent)
        {
            return;
        }

        var anchored = leastSquares.WithPenalty(j => Prior.RootPrecision(j) > 0 ? 1 + leastSquares.ColumnNorm(j) : 0, _ => 0);
        if (anchored.FirstDependent() is { } unanchored)
        {
            throw new InputException(
                "formula",
                $"the design is collinear: {DescribeDependence(anchored, unanchored, names)}. "
                + "Under a flat prior there is no posterior. Remove a term, or give \"priorSd\" a number.");
        }

        remarks.Warn($"The design is collinear: {DescribeDependence(leastSquares, dependent, names)}. Only the prior determines that coefficient.");
    }
}
