using System.Globalization;
using CsCheck;
using Poise.Hosting.Data;
using Poise.Plugins.Targets.Formulas;

namespace Poise.Tests.Regressions;

public sealed class FormulaTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly CsvFile _data;

    public FormulaTests()
    {
        var rows = Enumerable.Range(1, 36).Select(
            i => $"{i % 5},{i * 3},{(i * i % 17) + 1},{"cab"[i % 3]},{"uv"[i / 3 % 2]},{new[] { 10, 2, 1 }[i / 6 % 3]},{i % 7},{(i % 4 == 0 ? "TRUE" : "FALSE")}");
        _data = new CsvFile { Path = new(_scratch.Write("data.csv", string.Join('\n', rows.Prepend("y,x,z,g,h,n,my var,flag")))) };
        _data.Prepare(new());
    }

    [Theory]
    [InlineData("y ~ x + g", "(Intercept) x gb gc")]
    [InlineData("y ~ g * x - 1", "ga gb gc x gb:x gc:x")]
    [InlineData("y ~ x:h + factor(n)", "(Intercept) factor(n)2 factor(n)10 x:hu x:hv")]
    [InlineData("y ~ log( X ) + flag", "(Intercept) log(X) flagTRUE")]
    public void Coefficients_have_Rs_names(string formula, string names) => Assert.Equal(names.Split(' '), Matrix(formula).Names);

    [Fact]
    public void Designs_equal_Rs_model_matrix()
    {
        string[] formulas =
        [
            "y ~ .", "log(x) ~ . - z - g", "y ~ g*h", "y ~ g:h", "y ~ g:h - 1", "y ~ 0 + x + g + h", "y ~ h:g + g", "y ~ g*h*x - g:h:x", "y ~ (g + x):(h + z)", "y ~ x:g + x:h",
            "y ~ -1 + x:g + h", "y ~ `my var`*factor(n) + log(z):flag", "y ~ 1", "y ~ x - 1 + 1", "y ~ z:x + x + x:z", "y ~ .*g - x - g:x", "y ~ g*h - h", "y ~ x + offset(log(z)) + g - g", "y ~ x - (z - 1)",
        ];
        var script = _scratch.Write("matrix.R", """
            data <- read.csv(commandArgs(TRUE)[1], check.names = FALSE)
            for (f in commandArgs(TRUE)[-1]) { m <- model.matrix(as.formula(f), data); cat(paste(colnames(m), sprintf("%.6f", colSums(m * seq_len(nrow(m)))), collapse = "|"), "\n", sep = "") }
            """);
        var expected = Shell.Run(Repository.Program("Rscript"), [script, _data.Path.FullName, .. formulas]).Succeeded().Output.Split('\n');
        Assert.All(formulas, (formula, i) =>
        {
            var matrix = Matrix(formula);
            var column = new double[matrix.Rows];
            Assert.Equal(expected[i], string.Join('|', matrix.Names.Select((name, j) =>
            {
                matrix.Fill(j, 0, column);
                return $"{name} {column.Select((value, row) => value * (row + 1)).Sum().ToString("F6", CultureInfo.InvariantCulture)}";
            })));
        });
    }

    [Theory]
    [InlineData("y x", "character 3", "response ~ predictors")]
    [InlineData("y ~ x +", "character 8", "column's name")]
    [InlineData("y ~ I(x^2)", "no function I()", "data file")]
    [InlineData("y ~ (x", "expected \")\"", "character 7")]
    [InlineData("y ~ my var", "expected an operator", "back-quotes")]
    [InlineData("y ~ log(g)", "holds text", "log()")]
    [InlineData("y ~ log(`my var`)", "line 8", "above 0")]
    [InlineData("y ~ x:offset(z)", "offset", "interaction")]
    [InlineData("y ~ falg", "no column \"falg\"", "Did you mean \"flag\"")]
    public void A_bad_formula_is_explained(string formula, string place, string fix) =>
        Expect.Mentions(Assert.Throws<InputException>(() => Matrix(formula)).Message, place, fix);

    [Fact]
    public void Any_text_gives_a_design_or_a_located_error()
    {
        var operand = Property.AnyOf("x", "g", "h", "factor(n)", "log(z)", ".", "1", "0", "(x+g)", "offset(x)", "`my var`", "y");
        var piece = Gen.Frequency(
            (12, Gen.Select(Property.AnyOf("+", "-", ":", "*"), operand, string.Concat)),
            (1, Property.AnyOf("(", ")", "`", "~", "log(", "é", "\0", "2", " ")));
        var designs = 0;
        Property.Holds(
            Gen.Select(operand, piece.Array[0, 7], (first, rest) => $"y~{first}{string.Concat(rest)}"),
            formula =>
            {
                try
                {
                    designs += Matrix(formula).Names.Count > 0 ? 1 : 0;
                }
                catch (InputException error)
                {
                    Assert.Matches("^(formula|data)$", error.Problems[0].Place);
                }
            },
            count: 1500);
        Assert.InRange(designs, 500, 1400);
    }

    [Fact]
    public void A_huge_formula_is_refused_before_it_is_expanded()
    {
        Expect.Mentions(Assert.Throws<InputException>(() => Matrix($"y~{new string('(', 5000)}x")).Message, "limit of 32");
        Expect.Mentions(
            Assert.Throws<InputException>(() => Matrix($"y~{string.Join('*', Enumerable.Range(0, 60).Select(i => $"v{i}"))}")).Message,
            "limit of 2000");
    }

    public void Dispose() => _scratch.Dispose();

    private ModelMatrix Matrix(string formula) => new(new ModelFrame(FormulaParser.Parse(formula, _data.ColumnNames), _data, new()));
}
