using System.Text;
using Poise.Hosting.Data;

namespace Poise.Tests.Data;

public sealed class CsvFileTests : IDisposable
{
    private const string Clean = "dose,town,n\n1.5,Zürich,3\n-0.25,\"aarau, AG\",NA\n1e3,Bern,\n";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData(Clean, "utf-8", false)]
    [InlineData(Clean, "utf-8", true)]
    [InlineData(Clean, "utf-16", true)]
    [InlineData(Clean, "utf-16", false)]
    [InlineData(Clean, "utf-16BE", true)]
    [InlineData(Clean, "latin1", false)]
    [InlineData("dose;town;n\r\n1,5;Zürich;3\r\n-0,25;aarau, AG;NA\r\n1e3;Bern;\r\n", "latin1", false)]
    [InlineData("sep=;\ndose;town;n\n1,5;Zürich;3\n−0,25;aarau, AG;NA\n1000;Bern;", "utf-8", true)]
    [InlineData("dose\ttown\tn\r1.5\tZürich\t3\r-0.25\taarau, AG\tNA\r1e3\tBern\t\r", "utf-16", true)]
    [InlineData(
        "Doses, by 5\" town\n\ndose,town,n\n\n1.5,Zürich,3\n,,\n-0.25,\"aarau, AG\",NA\n1e3,Bern,\n\n\n",
        "utf-8",
        false)]
    [InlineData(
        "Trial 7,,,\n,,,\n DOSE , Town ,N,\n 1.5 , Zürich ,3,\n-0.25, \"aarau, AG\" , NA,\n\"1e3\",Bern,,\n",
        "utf-8",
        false)]
    [InlineData(
        "\"\",\"dose\",\"town\",\"n\"\n\"1\",\"1,5\",\"Zürich\",3\n"
        + "\"2\",\"-0,25\",\"aarau, AG\",NA\n\"3\",1000,\"Bern\",NA\n",
        "utf-8",
        false)]
    [InlineData("dose\ttown\tn\n1\t1.5\tZürich\t3\n2\t-0.25\taarau, AG\tNA\n3\t1000\tBern\tNA\n", "utf-8", false)]
    public void A_file_as_people_save_it_reads_as_the_clean_one(string text, string encoding, bool hasMark)
    {
        var encoder = Encoding.GetEncoding(encoding);
        var file = Open([.. hasMark ? encoder.GetPreamble() : [], .. encoder.GetBytes(text)]);
        var columns = file.Read(["dose", "town", "n"]);
        Assert.Equal(3, file.ColumnNames.Count);
        Assert.Equal([1.5, -0.25, 1000], columns[0].Values.ToArray());
        Assert.Equal(["aarau, AG", "Bern", "Zürich"], columns[1].Levels!);
        Assert.Equal([2, 0, 1], columns[1].Values.ToArray());
        Assert.Equal([3, double.NaN, double.NaN], columns[2].Values.ToArray());
    }

    [Theory]
    [InlineData("x\n1.5\n2\n")]
    [InlineData("Title\n\nx\n1,5\n2,0\n")]
    public void One_column_needs_no_delimiter(string text) =>
        Assert.Equal([1.5, 2], Open(Encoding.UTF8.GetBytes(text)).Read(["x"])[0].Values.ToArray());

    [Theory]
    [InlineData("x,y\n1,1\n2o,1\n3,1\n", "line 3", "\"2o\" in the column x")]
    [InlineData("x,y\n1,1\n\n2,1\nn/a,1\n", "line 5", "\"missing\"")]
    [InlineData("x,y\n\"1,234\",1\n5,1\n", "line 2", "thousands separator")]
    [InlineData("x;y\n1.234;1\n5;1\n", "line 2", "thousands separator")]
    [InlineData("x;y\n1,5;1\n2.5;1\n", "line 3", "another decimal mark")]
    [InlineData("x,y\n12%,1\n15%,1\n", "line 2", "not a plain number")]
    [InlineData("x,y\n1,1\n2,1\n3,1,1\n4,1\n", "line 4", "3 cells")]
    [InlineData("x,y\n1,a\n2,5\" b\n3,c\n4,6\" d\n5,e\n6,f\n", "line 3", "quote")]
    [InlineData("x,x\n1,2\n", "line 1", "Rename")]
    [InlineData("1,2\n3,4\n", "line 1", "header")]
    [InlineData("x,y\n", "no rows", "line 1")]
    [InlineData("", "data.csv", "empty")]
    [InlineData("PK\u0003\u0004", "workbook", "CSV")]
    public void An_ambiguous_or_broken_file_names_the_place_and_the_cause(string text, string place, string cause) =>
        Expect.Mentions(Refusal(Encoding.UTF8.GetBytes(text)), place, cause);

    [Fact]
    public void One_stray_byte_does_not_turn_UTF8_into_a_code_page() =>
        Expect.Mentions(Refusal([.. Encoding.UTF8.GetBytes(Clean), 0xE9]), "line 5", "not UTF-8");

    [Fact]
    public void Options_settle_what_is_ambiguous()
    {
        var file = new CsvFile
        {
            Path = new(_scratch.Write("data.csv", "a|b\nx|g\n1,234|1\n?|2\n5|3+\n")),
            Delimiter = "|",
            Decimal = ",",
            Skip = 1,
            Missing = ["?"],
            Text = ["g"],
        };
        file.Prepare(new());
        var columns = file.Read(["x", "g"]);
        Assert.Equal([1.234, double.NaN, 5], columns[0].Values.ToArray());
        Assert.Equal(["1", "2", "3+"], columns[1].Levels!);
    }

    public void Dispose() => _scratch.Dispose();

    private string Refusal(byte[] bytes) => Assert.Throws<InputException>(() => Open(bytes).Read(["x"])).Message;

    private CsvFile Open(byte[] bytes)
    {
        File.WriteAllBytes(_scratch["data.csv"], bytes);
        var file = new CsvFile { Path = new(_scratch["data.csv"]) };
        file.Prepare(new());
        return file;
    }
}
