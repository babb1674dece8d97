using System.Text;
using CsCheck;
using Poise.Hosting.Data;

namespace Poise.Tests.Data;

public sealed class CategoryTests : IDisposable
{
    private readonly DataFolder _folder = new();

    [Theory]
    [InlineData("8 4 10 6", "4 6 8 10")]
    [InlineData("8.0 4.0 10.0 0.50", "0.5 4 8 10")]
    [InlineData("8,0 -4,5 1e1", "-4.5 8 10")]
    [InlineData("02 01 NaN 10", "1 2 10")]
    [InlineData("7 007 10", "007 7 10")]
    [InlineData("1.10 1.1 1.2", "1.1 1.10 1.2")]
    [InlineData("900000000000000002 900000000000000001 5", "5 900000000000000001 900000000000000002")]
    [InlineData("1E5 100000 10E4", "100000 10E4 1E5")]
    [InlineData("b 2 A", "2 A b")]
    public void Codes_that_differ_as_text_are_levels_and_plain_numbers_keep_their_names(string cells, string levels)
    {
        var rows = cells.Split(' ').SelectMany((cell, i) => new[] { $"{cell};{i}\n", $"{cell};{i + 3}\n" });
        var path = Lab.Json(_folder.Write($"id;y\n{string.Concat(rows)}"));
        var target = Lab.Plugin<IGradientTarget>(
            $"{{'type':'linear-regression','data':'{path}','formula':'y ~ 0 + factor(id)'}}");
        Assert.Equal(
            levels.Split(' ').Select(level => $"factor(id){level}"),
            target.Parameters.Select(parameter => parameter.Name).SkipLast(1));
    }

    [Fact]
    public void A_column_is_read_both_ways_at_once()
    {
        var columns = _folder.Open("id,y\n7,0\n007,0\n,0\n2,0\n").Read(["id"], ["id"]);
        Assert.Equal([7, 7, double.NaN, 2], columns[0].Values.ToArray());
        Assert.Equal(["7", "007", null, "2"], DataFolder.Texts(columns[1]).AsEnumerable());
        Assert.Equal([2, 7, 7], columns[1].LevelNumbers!);
    }

    [Fact]
    public void A_source_written_for_the_first_release_gives_categories_and_refuses_a_sheet()
    {
        IDataSource source = new OneColumn(new("g", new[] { 10, 2.5, double.NaN, 10 }));
        var columns = source.Read(["g"], ["g"]);
        Assert.Null(columns[0].Levels);
        Assert.Equal(["2.5", "10"], columns[1].Levels!);
        Assert.Equal([1, 0, double.NaN, 1], columns[1].Values.ToArray());
        Assert.Same(source, source.InSheet(null));
        Assert.Throws<InputException>(() => source.InSheet("2019"));
    }

    [Theory]
    [InlineData("Bern", "Bern.")]
    [InlineData("yes", "Yes")]
    [InlineData("New York", "New\u00A0York")]
    [InlineData("St. Gallen", "St Gallen")]
    [InlineData("non-smoker", "non smoker")]
    [InlineData("O'Neil", "O’Neil")]
    [InlineData("Zürich", "Zurich")]
    [InlineData("Bern", "Ｂｅｒｎ")]
    [InlineData("Bern", "Bern\u200B")]
    [InlineData("4", "4.0")]
    public void Near_twins_stay_apart_with_a_warning(string one, string other) =>
        Expect.Mentions(Assert.Single(WarningsFor(one, other)), $"\"{one}\"", $"\"{other}\"", "spell them alike");

    [Theory]
    [InlineData("A+", "A-", "A")]
    [InlineData("<25", ">25", "25", "25+")]
    [InlineData("1.5 mg", "15 mg", ".5 mg", "5 mg", "-5 mg")]
    [InlineData("1-12", "11-2", "1.1.2", "11.2.")]
    [InlineData("C", "C#", "C++", "C'")]
    [InlineData("yes", "yes?", ".", "..")]
    [InlineData("か", "が", "はははは", "ぱぱぱぱ")]
    [InlineData("900000000000000001", "900000000000000002")]
    public void Levels_that_mean_different_things_get_none(params string[] levels) => Assert.Empty(WarningsFor(levels));

    [Fact]
    public void A_word_among_numbers_is_a_level_with_a_warning() =>
        Expect.Mentions(Assert.Single(WarningsFor("4", "6", "n/a")), "\"n/a\"", "\"missing\"");

    [Theory]
    [InlineData("Mesebué", "Mesebue\u0301")]
    [InlineData("Việt", "Vie\u0302\u0323t")]
    [InlineData("서울", "\u1109\u1165\u110B\u116E\u11AF")]
    [InlineData("が", "か\u3099")]
    [InlineData("Å", "\u212B")]
    public void One_word_in_two_Unicode_forms_is_one_level(string composed, string other) =>
        Assert.Equal([composed], _folder.Open($"g,y\n{other},0\n{composed},0\n").Read(["g"])[0].Levels!);

    [Fact]
    public void Composition_agrees_with_the_operating_system()
    {
        Assert.SkipUnless("e\u0301".Normalize() == "é", "This runtime does not normalise.");
        var letters = Enumerable.Range(0x20, 0xD7A4 - 0x20).Concat(Enumerable.Range(0xFB00, 0x100))
            .Select(char.ConvertFromUtf32)
            .Where(letter => letter.Normalize(NormalizationForm.FormD) != letter).ToArray();
        Assert.All(
            letters,
            letter => Assert.Equal(letter.Normalize(), Unicode.Compose(letter.Normalize(NormalizationForm.FormD))));
        Assert.All(letters, letter => Assert.Equal(letter.Normalize(), Unicode.Compose(letter)));

        var mark = Gen.Int[0x300, 0x345].Select(char.ConvertFromUtf32);
        var piece = Gen.OneOf(
            Property.AnyOf(letters[..900]),
            Property.AnyOf("a", "o", "ω", "\u1100", "\u1161", "\u11A8", "😀"),
            mark);
        var texts = piece.Array[1, 6].Select(string.Concat);
        Property.Holds(texts, text => Assert.Equal(text.Normalize(), Unicode.Compose(text)), 3000);
    }

    [Fact]
    public void The_tool_composes_too_although_it_runs_without_ICU()
    {
        using var scratch = new Scratch();
        scratch.Write("d.csv", "Gro\u0308ße,g\n1,Bern\n2,Bern\n4,Zu\u0308rich\n6,Zürich\n5,Zürich\n");
        var config = scratch.Write(
            "c.json",
            """{"kind":"sample","target":{"type":"linear-regression","data":"d.csv","formula":"Größe ~ g"}}""");
        var exit = Shell.Poise("validate", config).Succeeded();
        Expect.Mentions(exit.Output + exit.Error, "2 coefficients");
    }

    [Fact]
    public void A_dot_does_not_take_in_a_response_that_is_spelled_another_way()
    {
        var path = Lab.Json(_folder.Write("# y,x\n1,2\n2,5\n4,3\n"));
        Expect.Mentions(
            Lab.Refusal(
                $"{{'kind':'sample','target':{{'type':'linear-regression','data':'{path}','formula':'`# y` ~ .'}}}}"),
            "`y`");
    }

    public void Dispose() => _folder.Dispose();

    private IReadOnlyList<string> WarningsFor(params string[] levels)
    {
        var column = _folder.Open($"g,y\n{string.Concat(levels.Select(level => $"{level},0\n"))}").Read([], ["g"])[0];
        Assert.Equal(levels.Length, column.Levels!.Count);
        return _folder.Remarks.Warnings;
    }

    private sealed class OneColumn(DataColumn column) : IDataSource
    {
        public string Name => "memory";

        public IReadOnlyList<string> ColumnNames => [column.Name];

        public IReadOnlyList<DataColumn> Read(IReadOnlyList<string> columns) => [.. columns.Select(_ => column)];

        public long LineOf(int row) => row + 1;
    }
}
