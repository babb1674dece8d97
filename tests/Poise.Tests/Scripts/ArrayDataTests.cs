using System.Data;
using Poise.Hosting.Data;

namespace Poise.Tests.Scripts;

public sealed class ArrayDataTests : IDisposable
{
    private static readonly Visit[] Visits =
    [
        new("b", 1.5, true, DayOfWeek.Monday, new(2022, 1, 31), 9_007_199_254_740_993),
        new("A", null, false, DayOfWeek.Friday, new(2021, 5, 2), 9_007_199_254_740_992),
        new(null, -2, true, DayOfWeek.Monday, new(2022, 1, 31), 5),
    ];

    private readonly Scratch _scratch = new();

    [Fact]
    public void Records_give_numbers_categories_and_missing_values()
    {
        var columns = DataSource.FromRecords(Visits).Read(["ward", "Dose", "Cured", "Day", "Date", "Id"]);
        Assert.Equal(
            ["Ward: b A NaN", "Dose: 1.5 NaN -2", "Cured: 1 0 1", "Day: Monday Friday Monday",
                "Date: 2022-01-31 2021-05-02 2022-01-31", "Id: 9007199254740993 9007199254740992 5"],
            columns.Select(Shown));
        Assert.Equal(["A", "b"], columns[0].Levels!);
    }

    [Fact]
    public void A_table_and_its_reader_give_the_rows_that_are_not_deleted()
    {
        using var table = new DataTable { Columns = { { "g", typeof(string) }, { "y", typeof(decimal) } } };
        Array.ForEach([["10", 1.25m], ["gone", 0m], ["2", DBNull.Value]], (object[] row) => table.Rows.Add(row));
        table.AcceptChanges();
        table.Rows[1].Delete();
        using var reader = table.CreateDataReader();
        Assert.All([DataSource.FromTable(table), DataSource.FromReader(reader)], source =>
        {
            Assert.Equal(["y: 1.25 NaN", "g: 10 2"], source.Read(["y"], ["g"]).Select(Shown));
            Assert.Equal(["2", "10"], source.Read([], ["g"])[0].Levels!);
        });
    }

    [Fact]
    public void Arrays_and_Stans_JSON_give_scalars_vectors_and_matrices_row_after_row()
    {
        var rows = new[] { new[] { 1, 2, 3 }, [4, 5, 6] };
        IDataSource[] sources =
        [
            DataSource.FromArrays(new { N = 2, n = new[] { 7, double.NaN }, X = new[,] { { 1, 2, 3 }, { 4, 5, 6 } } }),
            DataSource.FromArrays(
                new Dictionary<string, object> { ["N"] = 2, ["n"] = new int?[] { 7, null }, ["X"] = rows }),
            Json("""{ "N": 2, "n": [7, "NA"], "unused": { "1": 2 }, "X": [[1, 2, 3], [4, 5, 6e0]] }"""),
        ];
        Assert.All(sources, source =>
        {
            DataColumn[] columns = [source.Read(["N"])[0], source.Read(["n"])[0], source.Read(["X"])[0]];
            Assert.Equal(["N: 2", "n: 7 NaN", "X: 1 2 3 4 5 6"], columns.Select(Shown));
            Assert.Equal([null, null, [2, 3]], columns.Select(column => column.Shape));
        });
    }

    [Theory]
    [InlineData("{ \"x\": [[1, 2], [3]] }", "x has rows of 2 and of 1 values")]
    [InlineData("{ \"x\": [1, [2]] }", "x mixes single values with lists")]
    [InlineData("{ \"x\": [[1], 2] }", "x mixes single values with lists")]
    [InlineData("{ \"x\": [1, \"two\"] }", "x mixes numbers with text, such as \"two\"")]
    [InlineData("{ \"x\": 1, \"x\": 2 }", "has \"x\" more than once")]
    [InlineData("{ \"xs\": 1, \"yy\": 2 }", "d.json has no \"x\"")]
    [InlineData("{ \"x\": [1, 2], \"y\": [1] }", "x has 2 values but y has 1")]
    [InlineData("{\n\"x\": [1, oops] }", "d.json, line 2, column 10: this is not valid JSON")]
    [InlineData("{ \"x\": 1, \"y\": 2 } 3", "this is not valid JSON")]
    [InlineData("[{ \"x\": 1 }]", "is not in Stan's layout")]
    public void Bad_JSON_is_refused(string json, string message) =>
        Expect.Mentions(Assert.Throws<InputException>(() => Json(json).Read(["x", "y"])).Message, message);

    [Fact]
    public void A_run_on_data_in_memory_resumes_with_the_same_data_alone()
    {
        var options = new RunOptions { OutputFolder = _scratch["out"], Existing = ExistingResults.Resume };
        SampleResult Run(int last) => Lab.Run(
            new SampleExperiment
            {
                Target = new("poisson-regression")
                {
                    ["data"] = DataSource.FromArrays(new { y = new[] { 3, 5, last } }),
                    ["formula"] = "y ~ 1",
                },
                Iterations = 100,
            },
            options);

        Assert.Equal(Run(4).Summary.Variables[0].Mean, Run(4).Summary.Variables[0].Mean);
        Expect.Mentions(Assert.Throws<InputException>(() => Run(9)).Message, "data", "another experiment");
    }

    public void Dispose() => _scratch.Dispose();

    private static string Shown(DataColumn column) => $"{column.Name}: " + string.Join(
        ' ',
        column.Values.ToArray()
            .Select(x => column.Levels is null || double.IsNaN(x) ? Lab.Text(x) : column.Levels[(int)x]));

    private CsvFile Json(string text)
    {
        var file = new CsvFile { Path = new(_scratch.Write("d.json", text)) };
        file.Prepare(new());
        return file;
    }

    private sealed record Visit(string? Ward, double? Dose, bool Cured, DayOfWeek Day, DateOnly Date, long Id);
}
