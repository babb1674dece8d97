using System.Text;
using CsCheck;
using Poise.Hosting.Data;

namespace Poise.Tests.Data;

public sealed class ReaderPropertyTests : IDisposable
{
    private static readonly Gen<string> Junk = Property.AnyOf(
        ",", ",", ";", "\t", "|", "\n", "\n", "\r", "\"", "1", "2.5", "1,234", "1e", "a", "b", "NA", " ", "#",
        "# ", "-", "é", "\u0301", "~", "\0", "chain", "draw", "lp__", "'", "=", "−").Array[0, 16].Select(string.Concat);

    private readonly DataFolder _folder = new();

    [Fact]
    public void A_table_reads_back_exactly_however_it_is_saved()
    {
        var word = Property.AnyOf("a", "B", "é", "7", " ", ",", ";", "\t", "|", "\"", "\n", "#", "# ", "=", "'", "~")
            .Array[0, 4].Select(pieces => $"{string.Concat(pieces).TrimStart(' ', '\t', '\n', '\'')}z");
        var number = Gen.OneOf(Gen.Double.Where(double.IsFinite), Gen.Int[-2000, 2000].Select(i => i / 4.0));
        var row = Gen.Select(word, number, Gen.Int[0, 9]);
        var style = Gen.Select(
            Property.AnyOf(",", ";", "\t", "|", " "),
            Property.AnyOf(".", ","),
            Property.AnyOf("\n", "\r\n", "\r"),
            Property.AnyOf("", "Title\n\n", "# a = \"1\n"),
            Gen.Int[0, 2],
            Gen.Bool,
            (delimiter, mark, end, title, shift, isPacked) => new Style(delimiter, mark, end, title, shift, isPacked));

        // A few are ambiguous, as when the title's quote pairs with a cell's. Those may be refused, but never misread.
        const int Count = 1000;
        var refused = 0;
        Property.Holds(
            Gen.Select(row.Array[1, 12], style),
            each => refused += IsAccepted(() => AssertReadsBack(each.Item1, each.Item2)) ? 0 : 1,
            Count);
        Assert.InRange(refused, 0, Count / 100);
    }

    [Fact]
    public void Any_bytes_give_a_table_or_an_error_that_names_the_file() => AssertAnswers(bytes =>
    {
        var file = _folder.Open(bytes);
        Assert.Single(file.Read(file.ColumnNames, file.ColumnNames).Select(column => column.Values.Length).Distinct());
    });

    [Fact]
    public void Any_bytes_give_draws_or_an_error_that_names_the_file() => AssertAnswers(bytes =>
    {
        File.WriteAllBytes(_folder.Path, bytes);
        Assert.True(DrawsFiles.Read([_folder.Path], new()).Draws.Length > 0);
    });

    [Fact]
    public void A_workbook_with_a_wrong_byte_gives_its_table_or_an_error_that_names_the_file()
    {
        var whole = File.ReadAllBytes(Repository.File("tests/Poise.Tests/Data/Workbooks/years.xlsx"));
        Property.Holds(Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Byte), change =>
        {
            File.WriteAllBytes(_folder.Path, [.. whole[..change.Item1], change.Item2, .. whole[(change.Item1 + 1)..]]);
            IsAccepted(() => Assert.Equal(
                [1, 3.1, 4.9, 7, 9.1, 10.9],
                _folder.Prepared(new() { Path = new(_folder.Path), Sheet = "2018" }).Read(["y"])[0].Values.ToArray()));
        }, count: 200);
    }

    public void Dispose() => _folder.Dispose();

    private static bool IsAccepted(Action read)
    {
        try
        {
            read();
            return true;
        }
        catch (InputException error)
        {
            Expect.Mentions(error.Message, "data.csv");
            return false;
        }
    }

    private static void AssertAnswers(Action<byte[]> read)
    {
        const int Count = 2000;
        var start = Property.AnyOf("", "", "a,b\n1,2\n", "a;b\n1;x\n", "# a b\n1 2\n", "chain,draw,a\n1,1,2\n");
        var texts = Gen.Select(start, Junk, (first, rest) => Encoding.UTF8.GetBytes(first + rest));
        var accepted = 0;
        Property.Holds(
            Gen.Frequency((9, texts), (1, Gen.Byte.Array[0, 40])),
            bytes => accepted += IsAccepted(() => read(bytes)) ? 1 : 0,
            Count);
        Assert.InRange(accepted, Count / 20, Count - (Count / 20));
    }

    private void AssertReadsBack((string Word, double X, int N)[] rows, Style style)
    {
        // The first number shows the decimal mark.
        rows = [(rows[0].Word, 0.5, rows[0].N), .. rows[1..]];
        var lines = rows.Select(row => style.Line(row.Word, Lab.Text(row.X).Replace(".", style.Mark), $"{row.N}"));
        var text = style.Title + style.Line("word", "x", "n") + string.Concat(lines);
        var file = _folder.Open(style.IsPacked ? DataFolder.Gzip(text) : Encoding.UTF8.GetBytes(text));
        var columns = file.Read(["word", "x", "n"]);
        Assert.Equal(rows.Select(row => row.Word), DataFolder.Texts(columns[0]));
        Assert.Equal(rows.Select(row => row.X), columns[1].Values.ToArray());
        Assert.Equal(rows.Select(row => (double)row.N), columns[2].Values.ToArray());
    }

    /// <summary>Quotes only what RFC 4180 requires, and rotates the columns so that each may come first.</summary>
    private sealed record Style(string Delimiter, string Mark, string End, string Title, int Shift, bool IsPacked)
    {
        public string Line(params string[] cells) =>
            string.Join(Delimiter, cells[Shift..].Concat(cells[..Shift]).Select(Quoted)) + End;

        private string Quoted(string cell) =>
            cell.Any($"{Delimiter}\"\n".Contains) ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
    }
}
