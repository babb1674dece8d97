using Poise.Numerics;
using Poise.Persistence;

namespace Poise.Methods.Tempering;

/// <summary>One Gaussian of a mixture.</summary>
internal sealed record WeightedGaussian(double Weight, double[] Centre, Preconditioner Factor)
{
    public static WeightedGaussian Blank(int dimension) => new(0, [], Preconditioner.Identity(dimension));

    public WeightedGaussian Sync(Archive archive) =>
        new(archive.Value(Weight), archive.Array(Centre.ToArray()), Factor.Sync(archive));
}

/// <summary>A reference made of Gaussians, whose weights add up to 1.</summary>
internal sealed class GaussianMixture(WeightedGaussian[] components) : Reference
{
    private readonly double[] _logHeights =
        [.. components.Select(
            c => Math.Log(c.Weight) - c.Factor.LogDeterminant - (c.Centre.Length * Math.Log(Math.Tau) / 2))];

    private readonly double[] _terms = new double[components.Length];
    private readonly double[] _scratch = new double[components[0].Centre.Length];

    public override double LogDensity(ReadOnlySpan<double> free, Span<double> gradient)
    {
        var logDensity = double.NegativeInfinity;
        for (var k = 0; k < components.Length; k++)
        {
            _terms[k] =
                _logHeights[k] - (components[k].Factor.SquaredDistance(components[k].Centre, free, _scratch) / 2);
            logDensity = LogSpace.Add(logDensity, _terms[k]);
        }

        gradient.Clear();
        for (var k = 0; k < components.Length && !gradient.IsEmpty; k++)
        {
            components[k].Factor.Whiten(components[k].Centre, free, _scratch);
            components[k].Factor.Unwhiten(_scratch);
            VectorMath.AddScaled(gradient, -Math.Exp(_terms[k] - logDensity), _scratch);
        }

        return logDensity;
    }

    public override void Draw(RandomSource random, Span<double> free)
    {
        var (left, k) = (random.NextUniform(), 0);
        while (k < components.Length - 1 && left > components[k].Weight)
        {
            left -= components[k++].Weight;
        }

        random.FillNormal(_scratch);
        components[k].Factor.Multiply(_scratch, free);
        VectorMath.AddScaled(free, 1, components[k].Centre);
    }
}
