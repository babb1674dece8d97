using System.IO.Compression;
using System.Text;
using Poise.Hosting.Data;

namespace Poise.Tests.Data;

/// <summary>Day 44562 is 2022-01-01, and in the calendar of 1904 that is day 43100.</summary>
public sealed class WorkbookTests : IDisposable
{
    private const string Ordinary = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Strict = "http://purl.oclc.org/ooxml/spreadsheetml/main";
    private const string Header = "<row><c t='str'><v>y</v></c><c t='inlineStr'><is><t>x</t></is></c></row>";

    private readonly DataFolder _folder = new();

    [Theory]
    [InlineData("true", "yyyy-mm-dd", "43100", "2022-01-01")]
    [InlineData("1", "yyyy-mm-dd", "43100", "2022-01-01")]
    [InlineData("true", "d/m/yy h:mm", "43100.75", "2022-01-01T18:00:00")]
    [InlineData("true", "14", "0", "1904-01-01")]
    [InlineData("false", "14", "44562", "2022-01-01")]
    [InlineData("0", "14", "59", "1900-02-28")]
    [InlineData("0", "14", "61", "1900-03-01")]
    [InlineData("0", "31", "44562", "2022-01-01")]
    [InlineData("0", "[$-409]mmmm;@", "44562", "2022-01-01")]
    [InlineData("0", "22", "44562.99999999999", "2022-01-02")]
    [InlineData("1", "h:mm:ss", "0.3541666666666667", "08:30:00")]
    [InlineData("1", "20", "-0.0625", "-01:30:00")]
    [InlineData("0", "h:mm AM/PM", "0", "00:00:00")]
    [InlineData("0", "mm:ss.0", "0.000711805555555556", "00:01:01.5")]
    [InlineData("0", "h:mm", "44562.5", "2022-01-01T12:00:00")]
    [InlineData("0", "[hh]:mm:ss", "1.020833333333333", "24:30:00")]
    [InlineData("1", "46", "100.5", "2412:00:00")]
    [InlineData("0", "0.0 &quot;days&quot;", "2.5", "2.5")]
    [InlineData("0", "0.0 mm", "2.5", "2.5")]
    [InlineData("0", "[Red]General\\h", "2.5", "2.5")]
    [InlineData("0", "14", "20220101", "20220101")]
    public void A_number_is_the_date_or_time_that_its_format_makes_it(
        string is1904, string format, string number, string expected) =>
        Assert.Equal([expected], X(Book(Row($"<c s='1'><v>{number}</v></c>"), format, is1904)));

    [Theory]
    [InlineData("14", "<c s='1' t='d'><v>2022-01-01</v></c>", "2022-01-01")]
    [InlineData("14", "<c s='1' t='d'><v>2022-01-01T00:00:00Z</v></c>", "2022-01-01")]
    [InlineData("22", "<c s='1' t='d'><v>2022-01-01T14:29:59.99999979045242400</v></c>", "2022-01-01T14:30:00")]
    [InlineData("20", "<c s='1' t='d'><v>08:15:00.000</v></c>", "08:15:00")]
    [InlineData("20", "<c s='1' t='d'><v>1899-12-31T08:15:00</v></c>", "08:15:00")]
    [InlineData("46", "<c s='1' t='d'><v>PT26H30M</v></c>", "26:30:00")]
    [InlineData("0", "<c t='b'><v>true</v></c>", "TRUE")]
    [InlineData("0", "<c t='s'><v>1</v></c>", "New York")]
    [InlineData("0", "<c t='s'><v>2</v></c>", "東京")]
    [InlineData("0", "<c t='s'><v/></c>", null)]
    [InlineData("0", "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", null)]
    [InlineData("0", "<c><f>A2</f></c>", null)]
    [InlineData("14", "<c s='1' t='str'><f>A2</f><v xml:space='preserve'>007</v></c>", "007")]
    [InlineData("0", "<c t='inlineStr'><v>a</v><is><t>a_x000D_b<![CDATA[<]]>_x005F_x0041_</t></is></c>", "a b<_x0041_")]
    public void Each_type_of_cell_is_read_in_ordinary_and_Strict_workbooks(string format, string cell, string? expected)
    {
        Assert.Equal([expected], X(Book(Row(cell), format)));
        Assert.Equal([expected], X(Book(Row(cell), format, space: Strict)));
    }

    [Theory]
    [InlineData("B2:B4", "1 2 3 4", "10 NaN NaN 40")]
    [InlineData("A3:B3", "1 2 3 4", "10 NaN 30 40")]
    [InlineData("B4:XFD1048576 B2:B3", "1 2 3 4", "10 NaN 30 NaN")]
    public void What_lies_under_a_merged_cell_is_missing(string merges, string y, string x)
    {
        var rows = string.Concat(Enumerable.Range(1, 4).Select(i => $"<row><c><v>{i}</v></c><c><v>{i}0</v></c></row>"));
        var list = string.Concat(merges.Split(' ').Select(merge => $"<mergeCell ref='{merge}'/>"));
        var columns = Book(rows, after: $"<mergeCells>{list}</mergeCells>").Read(["y", "x"]);
        Assert.Equal([y, x], columns.Select(column => string.Join(' ', column.Values.ToArray().Select(Lab.Text))));
    }

    [Fact]
    public void Cells_keep_their_places_past_gaps_a_wrong_dimension_and_far_empty_cells()
    {
        var file = Book(
            "<row r='4'><c r='B4'><v>5</v></c></row><row/>\n<row> <c/> <c> <v>6</v> </c> </row>"
            + "<row r='1048576'><c r='XFD1048576' s='1'/></row>");
        Assert.Equal(["5", "6"], X(file));
        Assert.Equal([4, 6], Enumerable.Range(0, 2).Select(file.LineOf));
    }

    [Theory]
    [InlineData("<row r='3'><c><v>1</v></c></row><row r='2'><c><v>1</v></c></row>")]
    [InlineData("<row><c t='s'><v>9</v></c></row>")]
    public void Cells_that_contradict_the_workbook_are_refused(string rows) =>
        Expect.Mentions(Assert.Throws<InputException>(() => X(Book(rows))).Message, "data.csv", "damaged", "Save it");

    public void Dispose() => _folder.Dispose();

    private static string Row(string x) => $"<row><c><v>1</v></c>{x}</row>";

    private static string?[] X(CsvFile file) => DataFolder.Texts(file.Read([], ["x"])[0]);

    // Its parts have prefixes and unusual names, as some writers give. A format is a code or a built-in number.
    private CsvFile Book(
        string rows, string format = "0", string is1904 = "0", string space = Ordinary, string after = "")
    {
        var links = space == Strict
            ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
            : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string Links(params (string Kind, string Target)[] all) =>
            "<p:Relationships xmlns:p='http://schemas.openxmlformats.org/package/2006/relationships'>"
            + string.Concat(all.Select(
                link => $"<p:Relationship Id='{link.Kind}' Type='{links}/{link.Kind}' Target='{link.Target}'/>"))
            + "</p:Relationships>";
        (string Name, string Xml)[] parts =
        [
            ("_rels/.rels", Links(("officeDocument", "xl/book.xml"))),
            ("xl/_rels/book.xml.rels",
                Links(("worksheet", "/xl/One.xml"), ("styles", "../looks.xml"), ("sharedStrings", "texts.xml"))),
            ("xl/book.xml", $"""
                <x:workbook xmlns:x='{space}' xmlns:r='{links}'><x:workbookPr date1904='{is1904}'/>
                <x:sheets><x:sheet name='One' sheetId='7' r:id='worksheet'/></x:sheets></x:workbook>
                """),
            ("looks.xml", $"""
                <styleSheet xmlns='{space}'><numFmts><numFmt numFmtId='164' formatCode='{format}'/></numFmts>
                <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>
                <cellXfs><xf/><xf numFmtId='{(format.All(char.IsDigit) ? format : "164")}'/></cellXfs>
                <dxfs><dxf><numFmt numFmtId='164' formatCode='0'/></dxf></dxfs></styleSheet>
                """),
            ("xl/texts.xml", $"""
                <sst xmlns='{space}'><si/><si><r><t>New</t></r> <r><t> </t></r><r><rPr><b/></rPr><t>York</t></r></si>
                <si><t>東京</t><rPh sb='0' eb='2'><t>トウキョウ</t></rPh></si></sst>
                """),
            ("xl/one.xml", $"""
                <worksheet xmlns='{space}'><dimension ref='A1'/><sheetData>{Header}{rows}</sheetData>{after}</worksheet>
                """),
        ];
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var part = archive.CreateEntry(name).Open();
                part.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        return _folder.Open(bytes.ToArray());
    }
}
