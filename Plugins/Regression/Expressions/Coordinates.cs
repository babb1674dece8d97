using static Poise.Modeling.Language;

namespace Poise.Plugins.Regression.Expressions;

/// <summary>
/// The standardised parameters that chains move in. In a regression's graph they are sampled. Given the values of a
/// result instead, the same code computes them, which inverts it.
/// </summary>
/// <param name="given">A value for each variable of the <see cref="VariableOrder"/>, or null to sample.</param>
internal sealed class Coordinates(double[]? given = null)
{
    /// <summary>For each coordinate in order, the variable that it chiefly moves.</summary>
    public List<int> Variables { get; } = [];

    /// <summary>Their values, if those of the variables were given.</summary>
    public List<double> Values { get; } = [];

    /// <param name="variable">The variable that it chiefly moves.</param>
    /// <param name="prior">Its prior, given those before it.</param>
    /// <param name="invert">Its value, from those of the variables.</param>
    public Real Next(int variable, Distribution prior, Func<double[], Real> invert)
    {
        Variables.Add(variable);
        if (given is null)
        {
            return Sample($"q{variable}", prior);
        }

        Values.Add((double)invert(given));
        return Values[^1];
    }

    /// <summary>One for each of the variables from <paramref name="first"/> on.</summary>
    public Vector Next(int first, int count, VectorDistribution prior, Func<double[], Vector> invert)
    {
        Variables.AddRange(Enumerable.Range(first, count));
        if (given is null)
        {
            return Sample($"q{first}", prior, count);
        }

        var values = invert(given);
        Values.AddRange(values.Select(value => (double)value));
        return values;
    }
}
