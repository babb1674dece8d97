using Poise.Modeling;
using static Poise.Convergence.Simulation.Arrays;
using static Poise.Modeling.Language;

namespace Poise.Convergence.Simulation;

/// <summary>
/// Draws true values from strong priors, and keeps them. A model then declares either those very priors, so that its
/// intervals' coverage is exact, or weak ones.
/// </summary>
internal sealed class Priors
{
    private const double NoiseLogSd = 0.4;

    private readonly RandomSource _random;
    private readonly List<Dictionary<string, double>> _truths = [];
    private readonly Func<double, Distribution> _weakScale;

    public Priors(RandomSource random)
    {
        _random = random;
        Widening = random.NextUniform() < 0.5 ? 1 : random.LogUniform(10, 100);
        _weakScale = random.Categorical(0.5, 0.25, 0.25) switch
        {
            0 => size => HalfNormal(Widening * size),
            1 => size => Exponential(1 / (Widening * size)),
            _ => size => HalfCauchy(Widening * size),
        };
    }

    /// <summary>How many times wider the fitted priors are than those of the true values.</summary>
    public double Widening { get; }

    public bool AreWeak => Widening > 1;

    /// <summary>For each parameter, the true values of its elements by their names in a result.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, double>> Truths => _truths;

    public Unknown Location(string name, double mean, double sd) =>
        Scalar(name, _random.Normal(mean, sd), () => Normal(mean, Widening * sd));

    public UnknownVector Locations(string name, int count, double mean, double sd) => new(
        Latent(name, Each(count, _ => _random.Normal(mean, sd))),
        () => Sample(name, Normal(mean, Widening * sd), count));

    /// <summary>Rising values. Drawing until they rise restricts the prior just as <c>Ordered</c> does.</summary>
    public UnknownVector OrderedLocations(string name, double[] means, double sd)
    {
        double[] values;
        do
        {
            values = Array.ConvertAll(means, mean => _random.Normal(mean, sd));
        }
        while (!values.SequenceEqual(values.Order()));
        return new(Latent(name, values), () => Sample(name, Ordered(Normal(means, Widening * sd))));
    }

    /// <summary>The sd of some effects, which may well be near 0.</summary>
    public Unknown Spread(string name, double size) =>
        Scalar(name, size * Math.Abs(_random.NextNormal()), () => AreWeak ? _weakScale(size) : HalfNormal(size));

    /// <summary>A scale that is not near 0, though a weak prior lets it be.</summary>
    public Unknown Scale(string name, double median) => Scalar(name, DrawScale(median), () => ScalePrior(median));

    public UnknownVector Scales(string name, int count, double median) =>
        new(Latent(name, Each(count, _ => DrawScale(median))), () => Sample(name, ScalePrior(median), count));

    /// <summary>A log-normal constant. It is the limits at two sds that widen, and not their logarithms.</summary>
    public Unknown Magnitude(string name, double median, double logSd) => Scalar(
        name,
        median * Math.Exp(_random.Normal(0, logSd)),
        () => LogNormal(Math.Log(median), logSd + (Math.Log(Widening) / 2)));

    /// <summary>A value between 0 and 1, where no prior is wider than the uniform.</summary>
    public Unknown Fraction(string name, double a, double b) =>
        Scalar(name, _random.Dirichlet(a, b)[0], () => AreWeak ? Uniform(0, 1) : Beta(a, b));

    public UnknownVector Weights(string name, int count, double concentration) => new(
        Latent(name, _random.Dirichlet(Each(count, _ => concentration))),
        () => Sample(name, Dirichlet(Repeat(AreWeak ? 1 : concentration, count))));

    /// <summary>Normal effects, which the model declares itself under the same name.</summary>
    public double[] Effects(string name, int count, double mean = 0, double sd = 1) =>
        Latent(name, Each(count, _ => _random.Normal(mean, sd)));

    /// <summary>Keeps the true values of a vector that the model declares itself.</summary>
    public double[] Latent(string name, double[] values)
    {
        _truths.Add(values.Index().ToDictionary(each => $"{name}[{each.Index + 1}]", each => each.Item));
        return values;
    }

    private Unknown Scalar(string name, double value, Func<Distribution> prior)
    {
        _truths.Add(new() { [name] = value });
        return new(value, () => Sample(name, prior()));
    }

    private double DrawScale(double median) => median * Math.Exp(_random.Normal(0, NoiseLogSd));

    private Distribution ScalePrior(double median) =>
        AreWeak ? _weakScale(median) : LogNormal(Math.Log(median), NoiseLogSd);
}
