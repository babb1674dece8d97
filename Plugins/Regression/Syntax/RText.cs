using System.Diagnostics;
using System.Globalization;

namespace Poise.Plugins.Regression.Syntax;

/// <summary>Writes expressions and numbers as R does, since coefficients are named by them.</summary>
internal static class RText
{
    public static string Of(Expression whole, Func<Expression.Name, string> spelling)
    {
        string Text(Expression expression) => expression switch
        {
            Expression.Name name => Name(spelling(name)),
            Expression.Dot => ".",
            Expression.Constant constant => constant.Text,
            Expression.Quotation quotation => Quotation(quotation.Text),
            Expression.Parenthesised group => $"({Text(group.Content)})",
            Expression.Unary unary => unary.Operator + Text(unary.Operand),
            Expression.Chain chain => Text(chain.First)
                + string.Concat(chain.Rest.Select(link => Spaced(link.Operator) + Text(link.Operand))),
            Expression.Call call => $"{call.Function}({string.Join(", ", call.Arguments.Select(Argument))})",
            _ => throw new UnreachableException(),
        };

        string Argument((string? Name, Expression Value) argument) =>
            argument.Name is null ? Text(argument.Value) : $"{Name(argument.Name)} = {Text(argument.Value)}";

        return Text(whole);
    }

    public static string Name(string name) => FormulaScanner.IsPlainName(name) ? name : $"`{name}`";

    public static string Quotation(string text) =>
        $"\"{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    /// <summary>
    /// Up to 15 digits, with an exponent where that is shorter: 0.001 and 10000, but 1e-04 and 1e+05.
    /// </summary>
    public static string Number(double value)
    {
        var scientific = (value + 0.0).ToString("0.##############e+00", CultureInfo.InvariantCulture);
        if (scientific.Split('e') is not [var mantissa, var exponent])
        {
            return scientific;
        }

        var decimals = mantissa.Count(char.IsAsciiDigit) - 1 - int.Parse(exponent, CultureInfo.InvariantCulture);
        var plain = (value + 0.0).ToString($"F{Math.Max(0, decimals)}", CultureInfo.InvariantCulture);
        return plain.Length <= scientific.Length ? plain : scientific;
    }

    private static string Spaced(string symbol) => symbol is "/" or "^" or ":" ? symbol : $" {symbol} ";
}
