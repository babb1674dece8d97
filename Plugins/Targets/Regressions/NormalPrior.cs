using System.Runtime.CompilerServices;

namespace Poise.Plugins.Targets.Regressions;

/// <summary>Independent normal priors on the coefficients. An infinite standard deviation is flat.</summary>
internal sealed class NormalPrior(double[] means, double[] standardDeviations)
{
    private readonly double[] _rootPrecisions = Array.ConvertAll(standardDeviations, deviation => 1 / deviation);

    public int FlatCount => _rootPrecisions.Count(root => root == 0);

    public double Mean(int coefficient) => means[coefficient];

    public double RootPrecision(int coefficient) => _rootPrecisions[coefficient];

    /// <summary>Adds its gradient to <paramref name="gradient"/>, unless that is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LogDensity(ReadOnlySpan<double> coefficients, Span<double> gradient)
    {
        var squares = 0.0;
        for (var j = 0; j < means.Length; j++)
        {
            var standardised = (coefficients[j] - means[j]) * _rootPrecisions[j];
            squares += standardised * standardised;
            if (!gradient.IsEmpty)
            {
                gradient[j] -= standardised * _rootPrecisions[j];
            }
        }

        return -squares / 2;
    }
}
