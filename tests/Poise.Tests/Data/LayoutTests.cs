using System.Text;
using Poise.Hosting.Data;

namespace Poise.Tests.Data;

public sealed class LayoutTests : IDisposable
{
    private readonly DataFolder _folder = new();

    [Theory]
    [InlineData("# y,x\n1,4\n2,5\n3,6\n")]
    [InlineData("# made by hand, twice\n# y,x\n1,4\n2,5\n3,6\n")]
    [InlineData("# made by hand, twice\ny,x\n1,4\n2,5\n3,6\n")]
    [InlineData("# y x\n1.0e+00 4.0e+00\n2.0e+00 5.0e+00\n3.0e+00 6.0e+00\n")]
    [InlineData("#y\tx\n1\t4\n2\t5\n3\t6\n")]
    [InlineData("# of visits,y,x\n0,1,4\n1,2,5\n2,3,6\n")]
    [InlineData("#,y,x\n0,1,4\n1,2,5\n2,3,6\n")]
    [InlineData("id,y,x\n# 0,1,4\nn1,2,5\n# 2,3,6\n")]
    [InlineData("id,y,x\n# 0,1,4\n# 1,2,5\n# 2,3,6\n")]
    [InlineData("# id,y,x\n# 0,1,4\nn1,2,5\n#2,3,6\n")]
    [InlineData("id,y,x\na,1,4\n# then, after lunch, more\nb,2,5\n# done\nc,3,6\n")]
    [InlineData("y,x,\"weight\r\n(kg)\"\r\n1,4,0\r\n2,5,0\r\n3,6,0\r\n")]
    [InlineData("\"a\n\nb, c\";y;x\n0;1;4\n0;2;5\n0;3;6\n")]
    [InlineData("note,y,x\n\"a\nb\nc\",1,4\n\"a\n# b\n\",2,5\n\"a;b\nc;d\ne;f\",3,6\n")]
    [InlineData("y,x,size (\")\n1,4,0\n2,5,0\n3,6,0\n")]
    [InlineData("\"y\" \"x\"\n\"Mazda RX4\" 1 4\n\"b, c\" 2 5\n\"c\" 3 6\n")]
    [InlineData("\"y\" \"x\"\n\"1\" 1,0 4,0\n\"2\" 2,0 5,0\n\"3\" 3,0 6,0\n")]
    [InlineData("     y    x\n     1    4\n     2    5\n     3    6\n")]
    [InlineData("y|x\n1|4\n2|5\n3|6\n")]
    [InlineData("y,x\n1,4,\n2,5,\n3,6,\n")]
    [InlineData("y,x\n1,4,,\n2,5,,\n3,6,,\n")]
    [InlineData("Exported,today,,\nBy,the lab,,\n\ny,x,a,b\n1,4,0,0\n2,5,0,0\n3,6,0,0\n")]
    [InlineData("Before,,After,\ny,x,a,b\n1,4,0,0\n2,5,0,0\n3,6,0,0\n")]
    [InlineData("Our data\nfull name,y,x\nA B,1,4\nC D,2,5\nE F,3,6\n")]
    [InlineData("Our data\ny, x\n1, 4\n2, 5\n3, 6\n")]
    public void The_table_is_found_whole(string text)
    {
        var columns = _folder.Open(text).Read(["y", "x"]);
        Assert.Equal([1, 2, 3], columns[0].Values.ToArray());
        Assert.Equal([4, 5, 6], columns[1].Values.ToArray());
        Assert.Empty(_folder.Remarks.Warnings);
    }

    [Theory]
    [InlineData("# y\n1\n2\n")]
    [InlineData("# a comment\ny\n1\n# another\n2\n")]
    [InlineData("\"y\"\n\"a\" 1\n\"b\" 2\n")]
    [InlineData("y\n1,\n2,\n")]
    public void So_is_one_column(string text) => Assert.Equal([1, 2], _folder.Numbers(text, "y"));

    [Theory]
    [InlineData("g\nNew York\nSan Jose\n", "New York", "San Jose")]
    [InlineData("g\n5 mg\n10 mg\n", "5 mg", "10 mg")]
    [InlineData("g\na\nb\n3\n", "a", "b", "3")]
    public void One_column_of_text_keeps_its_cells(string text, params string[] cells) =>
        Assert.Equal(cells, DataFolder.Texts(_folder.Open(text).Read(["g"])[0]));

    [Theory]
    [InlineData("# y,x\n1,2\n3,4\n", "y", "# y")]
    [InlineData("# of visits,x\n1,2\n3,4\n", "# of visits", "of visits")]
    [InlineData("\"weight \r\n(kg)\",x\n1,2\n3,4\n", "weight (kg)", "weight\n(kg)")]
    [InlineData("Gro\u0308ße,x\n1,2\n3,4\n", "Größe", "gro\u0308ße")]
    public void A_name_is_shown_one_way_and_found_in_others(string text, string name, string other)
    {
        var file = _folder.Open(text);
        Assert.Equal([name, "x"], file.ColumnNames);
        Assert.Equal([1, 3], file.Read([other])[0].Values.ToArray());
    }

    [Fact]
    public void Lines_count_those_inside_cells()
    {
        var file = _folder.Open("Title\n\n\"a\nb\",y\n\"c\n\nd\",1\r\n\r\ne,2");
        file.Read(["y"]);
        Assert.Equal([5, 9], [file.LineOf(0), file.LineOf(1)]);
    }

    [Fact]
    public void A_row_that_is_commented_out_is_left_out_aloud_unless_its_column_is_text()
    {
        Assert.Equal([4, 6], _folder.Numbers("id,y\n1,4\n# 2,5\n3,6\n", "y"));
        Expect.Mentions(Assert.Single(_folder.Remarks.Warnings), "line 3", "\"text\"");

        var file = _folder.Prepared(new CsvFile { Path = new(_folder.Path), Text = ["id"] });
        Assert.Equal([4, 5, 6], file.Read(["y"])[0].Values.ToArray());
        Assert.Empty(_folder.Remarks.Warnings);
    }

    [Fact]
    public void Rows_split_at_a_decimal_comma_do_not_pass_for_row_names() => Expect.Mentions(
        Assert.Throws<InputException>(() => _folder.Numbers("x,y\n1,2,5\n1,3,5\n2,4,5\n", "y")).Message,
        "line 2",
        "3 cells");

    [Theory]
    [InlineData("x,y\n\"2,527.57\",0\n\"1,234\",0\n12,0\n", 2527.57)]
    [InlineData("x,y\n\"-2,527,000\",0\n\"1,234\",0\n12,0\n", -2527000)]
    [InlineData("x,y\n\"25,27,000\",0\n\"1,234\",0\n12,0\n", 2527000)]
    [InlineData("x;y\n2.527,57;0\n1.234;0\n12;0\n", 2527.57)]
    [InlineData("x;y\n2\u00A0527,57;0\n1\u202F234;0\n12;0\n", 2527.57)]
    [InlineData("x;y\n2'527.57;0\n1'234;0\n12;0\n", 2527.57)]
    public void Thousands_separators_are_read_where_a_number_proves_them(string text, double first)
    {
        Assert.Equal([first, 1234, 12], _folder.Numbers(text, "x"));
        Assert.Empty(_folder.Remarks.Warnings);
    }

    [Fact]
    public void Another_column_settles_a_separator_only_with_a_warning()
    {
        Assert.Equal([1234, 12], _folder.Open("x,y\n\"1,234\",0.5\n12,1\n").Read(["x", "y"])[0].Values.ToArray());
        Expect.Mentions(Assert.Single(_folder.Remarks.Warnings), "line 2", "thousands", "\"decimal\": \".\"");

        var file = _folder.Prepared(new CsvFile { Path = new(_folder.Path), Decimal = "." });
        Assert.Equal([1234, 12], file.Read(["x", "y"])[0].Values.ToArray());
        Assert.Empty(_folder.Remarks.Warnings);
    }

    [Theory]
    [InlineData("x;y\n1.5;0\n1,750;0\n", "another decimal mark")]
    [InlineData("x;y\n1,234.5;0\n2,5;0\n", "another decimal mark")]
    [InlineData("x;y\n1.234;0\n1,234;0\n", "another decimal mark")]
    [InlineData("x;y\n1.5;0\n12,34.5;0\n", "not a plain number")]
    [InlineData("x;y\n1;0\n1.234.5;0\n", "not a plain number")]
    [InlineData("x;y\n1;0\n2e;0\n", "not a plain number")]
    [InlineData("x;y\n1;0\n1.5e-;0\n", "not a plain number")]
    public void Numbers_that_contradict_each_other_or_are_malformed_are_refused(string text, string cause) =>
        Expect.Mentions(Assert.Throws<InputException>(() => _folder.Numbers(text, "x")).Message, "line 3", cause);

    [Fact]
    public void A_file_that_another_program_is_writing_is_read()
    {
        using var writer = new FileStream(_folder.Write("x,y\n1,2\n"), FileMode.Open, FileAccess.Write, FileShare.Read);
        var file = _folder.Prepared(new CsvFile { Path = new(_folder.Path) });
        writer.Seek(0, SeekOrigin.End);
        writer.Write("3,4\n5,6\n7,"u8);
        writer.Flush();
        Assert.Equal([2], file.Read(["y"])[0].Values.ToArray());
        Assert.NotEmpty(Hosting.Files.Checksum.OfFile(_folder.Path));
    }

    [Theory]
    [InlineData("windows-1252", "Größe", 0)]
    [InlineData("windows-1251", "Москва", 1)]
    public void A_guessed_code_page_is_a_warning_where_its_text_is_not_Western(string page, string word, int warnings)
    {
        _folder.Open(CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes($"g,y\n{word},1\n"));
        Assert.Equal(warnings, _folder.Remarks.Warnings.Count);
        Expect.Mentions(Assert.Single(_folder.Remarks.Warnings.Concat(_folder.Remarks.Notes)), "\"encoding\"");
    }

    public void Dispose() => _folder.Dispose();
}
