namespace Poise.Units;

/// <summary>
/// A function of a point whose autocorrelation a sweep measures: one variable, plus a multiple of the parameters' mean.
/// </summary>
/// <param name="Variable">The variable's index.</param>
/// <param name="VariableWeight">Its coefficient.</param>
/// <param name="MeanWeight">The mean's coefficient.</param>
internal readonly record struct Functional(int Variable, double VariableWeight, double MeanWeight)
{
    public static IReadOnlyList<string> Names { get; } = ["first", "mean", "first-minus-mean"];

    public static Functional First => new(0, 1, 0);

    /// <summary>One of <see cref="Names"/> or of <paramref name="variables"/>; else null.</summary>
    public static Functional? Named(string name, IReadOnlyList<string> variables) => name switch
    {
        "first" => First,
        "mean" => new(0, 0, 1),
        "first-minus-mean" => new(0, 1, -1),
        _ => variables.ToList().IndexOf(name) is >= 0 and var index ? new(index, 1, 0) : null,
    };
}
