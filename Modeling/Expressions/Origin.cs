namespace Poise.Modeling;

/// <summary>
/// How a vector follows from the data's columns. Predictions know by it which columns are responses, and which fitted
/// mean or standard deviation to use again.
/// </summary>
internal sealed record Origin(string Formula, IReadOnlyList<string> Columns)
{
    /// <summary>A longer formula comes from a loop, and is not worth its cost.</summary>
    private const int LongestFormula = 500;

    public static Origin? Of(string? function, params ReadOnlySpan<Vector> arguments)
    {
        foreach (var argument in arguments)
        {
            if (argument.Origin is null && !(argument.IsScalar && argument.At(0).IsConstant))
            {
                return null;
            }
        }

        var all = arguments.ToArray();
        var formula = $"{function}({string.Join(", ", all.Select(a => a.Origin?.Formula ?? a.At(0).ToString()))})";
        string[] columns = [.. all.SelectMany(argument => argument.Origin?.Columns ?? []).Distinct()];
        return function is null || columns.Length == 0 || formula.Length > LongestFormula
            ? null
            : new(formula, columns);
    }
}
