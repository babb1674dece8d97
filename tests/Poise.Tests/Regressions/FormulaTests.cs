using CsCheck;
using Poise.Plugins.Regression.Columns;
using Poise.Plugins.Regression.Syntax;

namespace Poise.Tests.Regressions;

public sealed class FormulaTests : IDisposable
{
    private readonly FormulaTable _table = new();

    [Theory]
    [InlineData("y ~ x + g", "(Intercept) x gb gc")]
    [InlineData("y ~ g * x - 1", "ga gb gc x gb:x gc:x")]
    [InlineData("y ~ x:h + factor(n)", "(Intercept) factor(n)2 factor(n)10 x:hu x:hv")]
    [InlineData("y ~ log( X ) + flag + log(x)", "(Intercept) log(X) flagTRUE")]
    [InlineData("y ~ tf + factor(tiny)", "(Intercept) tfT factor(tiny)0.5 factor(tiny)100000")]
    [InlineData("y ~ 1*x - z*g", "(Intercept) x")]
    public void The_single_family_regressions_keep_their_names(string formula, string names) =>
        Assert.Equal(names.Split(' '), _table.Names(formula, Naming.Plain));

    [Theory]
    [InlineData("größe", "gro\u0308ße")]
    [InlineData("आयु", "आयु")]
    public void A_name_may_have_combining_marks(string column, string typed)
    {
        var file = _table.Scratch.Write("marks.csv", $"y,{column}\n1,1\n3,2\n2,4\n");
        Assert.Equal($"log({column})", Prepared.Of("linear", file, $"y ~ log({typed})").Target.Parameters[1].Name);
    }

    [Fact]
    public void What_is_subtracted_is_gone_although_R_would_keep_it()
    {
        Assert.Equal(36, _table.Frame("y ~ . - w - date").Rows.Length);
        Assert.Empty(_table.Frame("y ~ x + offset(z) - offset(z)").Formula.Offsets);
    }

    [Theory]
    [InlineData("y ~ x + (1 | g)", "1|g")]
    [InlineData("y ~ (x | g) + (0 + z || h)", "1+x|g z||h")]
    [InlineData("y ~ (1 | g/h/n)", "1|g 1|h:g 1|n:h:g")]
    [InlineData("y ~ (x*z - 1 | g:h)", "x+z+x:z|g:h")]
    public void Group_terms_expand_as_in_lme4(string formula, string expected) => Assert.Equal(
        expected.Split(' '),
        _table.Frame(formula).Formula.Groups.Select(group =>
            string.Join(
                '+', group.Effects.Terms.Select(term => string.Join(':', term.Select(variable => variable.Label)))
                .Prepend("1").Skip(group.Effects.HasIntercept ? 0 : 1))
            + (group.IsCorrelated ? "|" : "||") + group.Label));

    [Theory]
    [InlineData("y x", "character 3", "response ~ predictors")]
    [InlineData("~ x", "no response", "response ~ predictors")]
    [InlineData("y ~ x +", "character 8", "column's name")]
    [InlineData("y ~ s(x)", "s() is not supported", "data file")]
    [InlineData("y ~ splines::bs(x)", ":: is not supported", "data file")]
    [InlineData("y ~ I(x %% 2)", "%% is not supported", "data file")]
    [InlineData("y ~ factor(g, ordered = TRUE)", "ordered is not supported", "takes x, levels")]
    [InlineData("y | trials(n) ~ x", "is not supported", "cbind(")]
    [InlineData("y ~ x + x^2", "interactions", "I(x^2)")]
    [InlineData("y ~ x/2", "2 names no column", "I()")]
    [InlineData("y ~ x + z > 3", "is not a term", "I()")]
    [InlineData("y ~ x + 1 | g", "is not a term", "parentheses")]
    [InlineData("y ~ x * (1 | g)", "(1 | g) is not a term", "with +")]
    [InlineData("y ~ (1 | g + h)", "g + h cannot follow a bar", "(1 | a) + (1 | b)")]
    [InlineData("y ~ (x", "expected \")\"", "character 7")]
    [InlineData("my var ~ x", "expected \"~\"", "back-quotes")]
    [InlineData("y ~ my var", "expected an operator", "back-quotes")]
    [InlineData("y ~ log(g)", "holds text", "log()")]
    [InlineData("y ~ log(`my var`)", "line 8", "above 0")]
    [InlineData("y ~ sqrt(x - 5)", "line 2: x - 5 is -2", "0 or more")]
    [InlineData("y ~ I(1/`my var`)", "line 8", "finite")]
    [InlineData("y ~ as.Date(g)", "line 2: g is \"a\"", "no date")]
    [InlineData("y ~ as.numeric(date)", "holds text", "as.Date(date)")]
    [InlineData("y ~ poly(n, 3)", "poly(n, 3)", "different values")]
    [InlineData("y ~ relevel(g, 'd')", "no level \"d\"", "a, b, c")]
    [InlineData("y ~ factor(g, c('a', 'b'))", "line 4", "Add it")]
    [InlineData("y ~ x:offset(z)", "offset", "interaction")]
    [InlineData("y ~ falg", "no column \"falg\"", "Did you mean \"flag\"")]
    public void A_bad_formula_is_explained(string formula, string place, string fix) =>
        Expect.Mentions(Assert.Throws<InputException>(() => _table.Names(formula)).Message, place, fix);

    [Fact]
    public void Any_text_gives_a_design_that_survives_printing_or_else_a_located_error()
    {
        var noise = Property.AnyOf(
            "(", ")", "`", "~", "log(", "é", "\0", "2", " ", "'", "\\", ",", "=", "|", "%", "1e", "!", ".", "\ud800");
        var spoiled =
            Gen.Select(Terms(3), noise, Gen.Int[0, 99], (text, piece, at) => text.Insert(at * text.Length / 99, piece));
        var designs = 0;
        Property.Holds(
            Gen.Frequency((3, Terms(3)), (1, spoiled), (1, noise.Array[0, 9].Select(string.Concat)))
                .Select(right => $"y~{right}"),
            formula =>
            {
                double[][] values;
                try
                {
                    values = FormulaTable.Values(_table.Frame(formula));
                }
                catch (InputException error)
                {
                    Assert.Matches("^(formula|data)$", error.Problems[0].Place);
                    return;
                }

                designs++;
                var printed = Printed(formula);
                Assert.Equal(printed, Printed(printed));
                Assert.Equal(_table.Names(formula), _table.Names(printed));
                Assert.Equal(values, FormulaTable.Values(_table.Frame(printed)));
            },
            count: 1500);
        Assert.InRange(designs, 300, 1200);
    }

    [Theory]
    [InlineData("(", "x", "limit of 32")]
    [InlineData("log(", "x", "limit of 32")]
    [InlineData("-", "x", "limit of 64")]
    [InlineData("!", "x", "limit of 64")]
    [InlineData("x^", "2", "limit of 64")]
    [InlineData("(1|g)+", "x", "limit of 100")]
    [InlineData("(a*b*c*d*e*f*g*h*i*j)*", "a", "too long to expand")]
    public void A_huge_formula_is_refused_before_it_is_expanded(string piece, string end, string limit) =>
        Expect.Mentions(
        Assert.Throws<InputException>(() => _table.Names($"y~{string.Concat(Enumerable.Repeat(piece, 4000))}{end}"))
            .Message,
        limit);

    [Fact]
    public void A_long_sum_is_no_deep_recursion()
    {
        var sum = string.Join('+', Enumerable.Repeat("x", 20_000));
        Assert.Equal([1, 3, 60_000], FormulaTable.Values(_table.Frame($"y~{sum}+I({sum})"))[0]);
        var product = string.Join('*', Enumerable.Range(0, 60).Select(i => $"v{i}"));
        Expect.Mentions(Assert.Throws<InputException>(() => _table.Names($"y~{product}")).Message, "limit of 2000");
    }

    public void Dispose() => _table.Dispose();

    private static Gen<string> Joined(Gen<string> operand, params string[] operators) =>
        Gen.Select(operand, Property.AnyOf(operators), operand, string.Concat);

    private static Gen<string> Call(Gen<string> argument, params string[] forms) =>
        Gen.Select(Property.AnyOf(forms), argument, (form, text) => form.Replace("_", text, StringComparison.Ordinal));

    private static Gen<string> Values(int depth)
    {
        var leaf = Property.AnyOf(
            "x", "z", "Z", "n", "w", "`my var`", "flag", "x", "z", "2", "1e-4", "0", "g", "'a\\''", "TRUE", "date");
        return depth == 0 ? leaf : Gen.Frequency(
            (4, leaf),
            (2, Joined(Values(depth - 1), "+", " - ", "*", "/", "^", ">", "==", "&", "%in%", ":")),
            (2, Call(
                Values(depth - 1),
                "(_)",
                "-_",
                "log(_)",
                "scale(_)",
                "mean(_)",
                "sd(_)",
                "factor(_)",
                "ifelse(_,x,1)",
                "c(_)")));
    }

    private static Gen<string> Terms(int depth)
    {
        var leaf = Gen.Frequency(
            (3, Property.AnyOf(
                "x", "g", "h", "factor(n)", ".", "1", "0", "offset(x)", "`my var`", "y", "(1|g)", "(x||g/h)")),
            (1, Call(
                Values(2),
                "I(_)",
                "I(_)",
                "poly(_,2)",
                "poly(x,_)",
                "factor(_)",
                "relevel(g,_)",
                "as.Date(_)",
                "offset(_)",
                "as.numeric(_)",
                "cbind(_,x)",
                "(1|_)",
                "factor(n,_)")));
        return depth == 0 ? leaf : Gen.Frequency(
            (2, leaf),
            (4, Joined(Terms(depth - 1), "+", "+", " + ", "-", ":", "*", "/", " %in% ", "+-")),
            (1, Call(Terms(depth - 1), "(_)", "(_+z)^2")));
    }

    private string Printed(string formula)
    {
        var (left, right) = ExpressionParser.Sides(formula, _table.Data);
        return $"{left} ~ {right}";
    }
}
