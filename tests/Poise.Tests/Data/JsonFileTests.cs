using System.Text;
using Poise.Hosting.Data;

namespace Poise.Tests.Data;

public sealed class JsonFileTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Remarks _remarks = new();

    [Fact]
    public void Numbers_that_JSON_lacks_may_be_bare_and_text_is_left_alone()
    {
        var file = Open("""{"NaN":[NaN,1e2,-Infinity, Inf ,0],"upper":Infinity,"g":["a\" NaN ","b\\",NaN]}"""u8);
        DataColumn[] columns = [.. file.ColumnNames.Select(name => file.Read([name])[0])];
        Assert.Equal(
            [double.NaN, 100, double.NegativeInfinity, double.PositiveInfinity, 0], columns[0].Values.ToArray());
        Assert.Equal([double.PositiveInfinity], columns[1].Values.ToArray());
        Assert.Equal(["a\" NaN ", "b\\", null], DataFolder.Texts(columns[2]));
    }

    [Theory]
    [InlineData("{\"x\":[NaN,NaN,oops]}", "line 1, column 15")]
    [InlineData("{\"x\":[1NaN]}", "line 1, column 8")]
    [InlineData("{\"x\":1,\nNaN:2}", "line 2, column 1")]
    [InlineData("// x\n{\"x\":1}", "line 1, column 1")]
    public void Other_words_are_refused_at_their_place(string json, string place) => Expect.Mentions(
        Assert.Throws<InputException>(() => Open(Encoding.UTF8.GetBytes(json))).Message, "data.json", place);

    [Fact]
    public void A_packed_file_may_be_one_line_of_any_length()
    {
        var json = $"{{\"x\":[1,{new string(' ', TextFile.LongestLine + 100_000)}2]}}";
        Assert.Equal([1, 2], Open(DataFolder.Gzip(json), "data.json.gz").Read(["x"])[0].Values.ToArray());
    }

    [Fact]
    public void Texts_in_a_code_page_stay_apart()
    {
        var column = Open(Encoding.Latin1.GetBytes("""{"g":["Bär","Bör"]}""")).Read(["g"])[0];
        Assert.Equal(["Bär", "Bör"], column.Levels!);
        Expect.Mentions(_remarks.Notes[0], "Windows-1252");
    }

    public void Dispose() => _scratch.Dispose();

    private CsvFile Open(ReadOnlySpan<byte> bytes, string name = "data.json")
    {
        File.WriteAllBytes(_scratch[name], bytes);
        var file = new CsvFile { Path = new(_scratch[name]) };
        file.Prepare(_remarks);
        return file;
    }
}
