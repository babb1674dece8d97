using Poise.Hosting.Data;

namespace Poise.Tests.Regressions;

/// <summary>Tables that a test makes up, and the regressions of them.</summary>
internal sealed class Sheet : IDisposable
{
    private readonly Scratch _scratch = new();
    private int _files;

    /// <summary>A line of a table. NaN is an empty cell.</summary>
    public static string Line(params object[] cells) => string.Join(
        ',', cells.Select(cell => cell is double number ? (double.IsNaN(number) ? "NA" : Lab.Text(number)) : cell));

    /// <summary>The expected values of a predictor's rows.</summary>
    public static double[] Means(IPredictor predictor, params double[] parameters)
    {
        var means = new double[predictor.Responses[0].Values.Length];
        predictor.Predict(parameters, new(1), means, []);
        return means;
    }

    public string Write(string header, IEnumerable<string> rows) =>
        _scratch.Write($"table{++_files}.csv", string.Join('\n', rows.Prepend(header)));

    public Prepared Fit(string formula, string header, IEnumerable<string> rows, string options = "") =>
        Prepared.Of("", Write(header, rows), formula, options);

    public (IPredictor Predictor, Remarks Remarks) Predict(Prepared fit, string header, params IEnumerable<string> rows)
    {
        var (file, remarks) = (new CsvFile { Path = new(Write(header, rows)) }, new Remarks());
        file.Prepare(new());
        return (((IPredictiveTarget)fit.Target).CheckedPredictor(file, [], remarks), remarks);
    }

    public void Dispose() => _scratch.Dispose();
}
