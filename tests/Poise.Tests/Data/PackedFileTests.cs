using System.IO.Compression;
using Poise.Hosting.Data;

namespace Poise.Tests.Data;

/// <summary>The workbooks hold made-up data, and were calculated and saved by LibreOffice Calc.</summary>
public sealed class PackedFileTests : IDisposable
{
    private static readonly string Trial = Repository.File("tests/Poise.Tests/Data/Workbooks/trial.xlsx");
    private static readonly string Years = Repository.File("tests/Poise.Tests/Data/Workbooks/years.xlsx");
    private static readonly string Squares =
        $"x,y\n{string.Concat(Enumerable.Range(0, 100).Select(i => $"{i},{i * i}\n"))}";

    private readonly DataFolder _folder = new();

    [Fact]
    public void A_sheet_is_read_by_what_its_cells_hold_under_a_title_and_past_an_empty_row()
    {
        var file = _folder.Prepared(new() { Path = new(Trial) });
        var columns = file.Read(["dose (mg)", "twice", "share", "ratio", "day", "seen", "at", "ok", "town"], ["code"]);
        Assert.Equal([1.5, -0.25, 1234.567], columns[0].Values.ToArray());
        Assert.Equal([3, -0.5, 2469.134], columns[1].Values.ToArray());
        Assert.Equal([0.125, 0.5, double.NaN], columns[2].Values.ToArray());
        Assert.Equal([0.25, double.NaN, double.NaN], columns[3].Values.ToArray());
        Assert.Equal(
            [
                "2022-01-31|2022-02-01|1999-12-31",
                "2022-01-31T14:30:00|2022-02-01T09:00:00|",
                "08:15:00|17:00:00|",
                "TRUE|FALSE|TRUE",
                "Zürich|aarau, AG|Bern \"old town\"",
                "007|7|900000000000000001",
            ],
            columns.Skip(4).Select(column => string.Join('|', DataFolder.Texts(column))));
        Assert.Equal([5, 7, 8], Enumerable.Range(0, 3).Select(file.LineOf));
        Expect.Mentions(Assert.Single(_folder.Remarks.Notes), "\"Trial\"", "hidden");
    }

    [Theory]
    [InlineData("'data':'FILE','sheet':'2018'", 2)]
    [InlineData("'data':'FILE','sheet':2019", -3)]
    [InlineData("'data':{'path':'FILE','sheet':'2019','decimal':','}", -3)]
    public void A_config_names_the_sheet(string options, double slope)
    {
        var target = Lab.Plugin<IGradientTarget>(Target(options));
        Assert.Equal(slope, target.Parameters[1].Initial!.Value, tolerance: 0.02);
    }

    [Theory]
    [InlineData("'data':'FILE'", "$.target.sheet", "\"2018\", \"2019\"")]
    [InlineData("'data':'FILE','sheet':'2020'", "$.target.sheet", "2018, 2019")]
    [InlineData("'data':{'path':'FILE','sheet':'2018'},'sheet':'2019'", "$.target.sheet", "Keep one")]
    [InlineData("'data':'data/warpbreaks.csv','sheet':'2019'", "$.target.sheet", "not a workbook")]
    public void A_sheet_is_never_guessed(string options, string place, string cause) =>
        Expect.Mentions(Lab.Refusal($"{{'kind':'sample','target':{Target(options)}}}"), place, cause);

    [Fact]
    public void Gzip_is_read_whatever_its_name_and_however_many_members_it_has()
    {
        Assert.Equal(9801, _folder.Open(DataFolder.Gzip(Squares)).Read(["y"])[0].Values.Span[^1]);
        var appended = _folder.Open([.. DataFolder.Gzip(Squares), .. DataFolder.Gzip("100,7\n")]);
        Assert.Equal([9801, 7], appended.Read(["y"])[0].Values[99..].ToArray());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(512)]
    [InlineData(10240)]
    public void Gzip_may_be_padded_with_zeros(int zeros)
    {
        byte[] padded = [.. DataFolder.Gzip(Squares), .. new byte[zeros]];
        Assert.Equal(9801, _folder.Open(padded).Read(["y"])[0].Values.Span[^1]);
        var appended = _folder.Open([.. DataFolder.Gzip(Squares), .. DataFolder.Gzip("100,7\n"), .. new byte[zeros]]);
        Assert.Equal([9801, 7], appended.Read(["y"])[0].Values[99..].ToArray());
    }

    [Fact]
    public void Gzip_may_end_with_an_empty_member()
    {
        var empty = Convert.FromHexString("1f8b08040000000000ff0600424302001b0003000000000000000000");
        Assert.Equal(9801, _folder.Open([.. DataFolder.Gzip(Squares), .. empty]).Read(["y"])[0].Values.Span[^1]);
    }

    [Fact]
    public void Gzip_that_is_cut_anywhere_or_has_a_wrong_byte_is_refused()
    {
        var bytes = DataFolder.Gzip(Squares);
        var broken = Enumerable.Range(2, bytes.Length - 2).Select(length => bytes[..length])
            .Append([.. bytes[..100], (byte)~bytes[100], .. bytes[101..]])
            .Concat(Enumerable.Range(10, bytes.Length - 14).Select(cut => (byte[])[.. bytes[..cut], .. new byte[100]]));
        Assert.All(broken, file => Expect.Mentions(
            Assert.Throws<InputException>(() => _folder.Open(file)).Message, "data.csv", "damaged"));
    }

    [Fact]
    public void What_unpacks_to_too_much_is_refused()
    {
        File.WriteAllBytes(_folder.Path, DataFolder.Gzip(Squares));
        new GzipFile(new(_folder.Path), Squares.Length).Checked();
        var tooLong = new GzipFile(new(_folder.Path), Squares.Length - 1);
        Expect.Mentions(Assert.Throws<InputException>(tooLong.Checked).Message, "limit");

        var workbook = new Workbook(new(Years), new(), mostBytes: new FileInfo(Years).Length);
        Expect.Mentions(Assert.Throws<InputException>(() => workbook.Read("2018", '.')).Message, "limit");
    }

    [Theory]
    [InlineData("r=\"B7\"", "r=\"XFD1048576\"", "<row r=\"7\"", "<row r=\"1048576\"", "limit")]
    [InlineData("</sheetData>", "</row>", "</worksheet>", "", "damaged")]
    [InlineData("t=\"s\"><v>0<", "t=\"s\"><v>x<", "r=\"B7\"", "r=\"7B\"", "data.csv")]
    public void A_vast_or_damaged_sheet_is_refused(string old, string now, string old2, string now2, string cause)
    {
        var file = Edited(xml => xml.Replace(old, now).Replace(old2, now2));
        Expect.Mentions(Assert.Throws<InputException>(() => file.Read(["y", "x"])).Message, cause);
    }

    [Fact]
    public void A_negative_number_that_is_stored_as_text_is_a_number()
    {
        var file = Edited(xml => xml.Replace("t=\"n\"><v>3.1<", "t=\"str\"><v>-3.1<"));
        Assert.Equal([1, -3.1, 4.9, 7, 9.1, 10.9], file.Read(["y"])[0].Values.ToArray());
    }

    public void Dispose() => _folder.Dispose();

    private static string Target(string options) =>
        $"{{'type':'linear-regression','formula':'y ~ x',{options.Replace("FILE", Lab.Json(Years))}}}";

    private CsvFile Edited(Func<string, string> edit)
    {
        File.Copy(Years, _folder.Path);
        using (var archive = ZipFile.Open(_folder.Path, ZipArchiveMode.Update))
        {
            using var part = archive.GetEntry("xl/worksheets/sheet1.xml")!.Open();
            var xml = edit(new StreamReader(part).ReadToEnd());
            part.SetLength(0);
            part.Write(System.Text.Encoding.UTF8.GetBytes(xml));
        }

        return _folder.Prepared(new() { Path = new(_folder.Path), Sheet = "2018" });
    }
}
