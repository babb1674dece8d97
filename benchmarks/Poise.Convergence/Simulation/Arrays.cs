namespace Poise.Convergence.Simulation;

/// <summary>Builds columns.</summary>
internal static class Arrays
{
    public static T[] Each<T>(int count, Func<int, T> element) => [.. Enumerable.Range(0, count).Select(element)];

    /// <summary>Labels from 1, so that a model names a level's effect as it would a vector's element.</summary>
    public static int[] Labels(int[] indices) => Array.ConvertAll(indices, index => index + 1);

    /// <summary>A series in which each value is a function of its time and of the value before.</summary>
    public static double[] Series(int count, double first, Func<int, double, double> next)
    {
        var values = new double[count];
        values[0] = first;
        for (var t = 1; t < count; t++)
        {
            values[t] = next(t, values[t - 1]);
        }

        return values;
    }
}
