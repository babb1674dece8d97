using System.Globalization;
using System.Reflection;
using Poise.Modeling;
using static Poise.Modeling.Language;

namespace Poise.Tests.Modeling;

public sealed class DensityTests
{
    /// <summary>R's values, written by densities.R.</summary>
    private static readonly ILookup<string, string[]> Table = File
        .ReadLines(Repository.File("tests/Poise.Tests/Modeling/densities.csv"))
        .Skip(1).Select(line => line.Split(',')).ToLookup(cells => cells[0]);

    public static TheoryData<string> Families => [.. Table.Select(rows => rows.Key)];

    [Theory]
    [MemberData(nameof(Families))]
    public void Densities_and_tails_are_those_of_R(string family) => Assert.All(Table[family], cells =>
    {
        double[] arguments = Numbers(cells[1]), expected = Numbers(string.Join(' ', cells[3..]));
        var x = Numbers(cells[2])[0];
        var known = Make(family, [.. arguments.Select(argument => (Real)argument)]);
        Probe.Close(expected[0], (double)known.LogDensity(x), 1e-10);
        if (!double.IsNaN(expected[1]))
        {
            Close(expected[1], (double)known.LogCdf(x));
            Close(expected[2], (double)known.LogSurvival(x));
        }

        // Again as compiled code, in lanes, with the last argument a parameter.
        const int Copies = 9;
        var model = new LambdaModel(() => Report("density", Sample("last", Flat(), Copies).Select(last =>
            Make(family, [.. arguments[..^1].Select(argument => (Real)argument), last]).LogDensity(x)).ToArray()));
        Probe.Close(expected[0], model.Reported([.. Enumerable.Repeat(arguments[^1], Copies)])[^1], 1e-10);

        // A log chance near 0 matters by its size beside 1.
        static void Close(double expected, double actual) => Probe.Close(expected - 1e-5, actual - 1e-5, 1e-10);
    });

    [Theory]
    [MemberData(nameof(Families))]
    public void Densities_and_tails_have_true_gradients(string family)
    {
        var ordinary = Table[family].Where(cells => Math.Abs(Numbers(cells[3])[0]) < 50
            && Numbers(cells[2])[0] is 0 or (> 1e-3 and < 1e4) or (> -1e4 and < -1e-3)
            && cells[1] is not ("5 0" or "5 1" or "0") && !(family == "Uniform" && cells[2] == "-1")).ToList();
        Assert.NotEmpty(ordinary);
        Assert.All(ordinary, cells =>
        {
            double[] arguments = Numbers(cells[1]);
            double x = Numbers(cells[2])[0];
            var hasTrials = family.Contains("Binomial", StringComparison.Ordinal) && family[0] == 'B';
            new LambdaModel(() =>
            {
                var change = Exp(0.01 * Sample("change", Flat(), arguments.Length + 1));
                var each = Make(family, [.. arguments.Select((a, i) => hasTrials && i == 0 ? a : a * change[i])]);
                var value = each.Support.IsDiscrete || family == "Beta" ? x : x * change[^1];
                AddLogDensity(each.LogDensity(value));
                if (double.IsFinite(Numbers(cells[4])[0] + Numbers(cells[5])[0]))
                {
                    AddLogDensity(each.LogCdf(value) - (2 * each.LogSurvival(value)));
                }
            }).HasTrueGradient(new double[arguments.Length + 1]);
        });
    }

    [Fact]
    public void Truncation_and_censoring_keep_their_digits_in_the_tails()
    {
        // R's dnorm(40.01, log = TRUE) and pnorm(-40, log = TRUE).
        const double Density = -801.3189885332046, Tail = -804.6084420137538;
        Probe.Close(Density - Tail, (double)Normal(0, 1).Truncated(40).LogDensity(40.01), 1e-10);
        Probe.Close(Density - Tail, (double)Normal(0, 1).Truncated(-50, -40).LogDensity(-40.01), 1e-10);
        Probe.Close(Tail, (double)Normal(0, 1).Censored(upper: 40).LogDensity(40));
        Probe.Close(Tail, (double)Normal(0, 1).LeftCensored(1).LogDensity(-40));
        Probe.Close(-8, (double)Weibull(3, 2).RightCensored(1).LogDensity(4));
        Probe.Close(Math.Log(2 / (Math.Exp(2) - 1)), (double)Poisson(2).Truncated(1).LogDensity(1));
        Probe.Close(Math.Log(1 - (3 * Math.Exp(-2))), (double)Poisson(2).Censored(upper: 2).LogDensity(2));
    }

    [Fact]
    public void Categories_and_mixtures_have_the_chances_of_their_definitions()
    {
        static double Below(double x) => 1 / (1 + Math.Exp(-x));

        Probe.Close(Math.Log(0.3), (double)Categorical([0.2, 0.3, 0.5]).LogDensity(2));
        Probe.Close(-1000, (double)CategoricalLogit([0, 1000, -5, 1, 2]).LogDensity(1));
        Probe.Close(Math.Log(Below(0.6) - Below(-1.4)), (double)OrderedLogistic(0.4, [-1, 1]).LogDensity(2));
        Probe.Close(-799 + Math.Log(1 - Math.Exp(-2)), (double)OrderedLogistic(800, [-1, 1]).LogDensity(2));
        Probe.Close(
            Math.Log(0.25 + (0.75 * Math.Exp(-2))), (double)Mixture(0.25, PointMass(0), Poisson(2)).LogDensity(0));
        Probe.Close(
            new MathNet.Numerics.Distributions.Dirichlet([2, 3, 0.5]).DensityLn([0.2, 0.7, 0.1]),
            (double)Dirichlet(2, 3, 0.5).LogDensity([0.2, 0.7, 0.1]));

        // The 3 × 3 correlation matrices fill a volume of π²/2.
        double[,] correlations = { { 1, 0.2, 0.1 }, { 0.2, 1, -0.5 }, { 0.1, -0.5, 1 } };
        Probe.Close(-Math.Log(Math.PI * Math.PI / 2), (double)Lkj(3, 1).LogDensity(correlations));
    }

    [Fact]
    public void An_argument_that_leaves_its_domain_gives_no_density()
    {
        Func<Real, Distribution>[] families =
            [Bernoulli, p => Poisson(1 - p), p => Categorical([p, 0.5]), p => Normal(0, -p)];
        Assert.All(families, family =>
        {
            var model = new LambdaModel(() => Observe("y", family(Sample("p", Flat())), 1));
            Assert.Equal(double.NegativeInfinity, model.LogDensity([1.5]));
        });
    }

    private static double[] Numbers(string text) => Array.ConvertAll(
        text.Replace("Inf", "Infinity", StringComparison.Ordinal).Split(' '),
        number => double.Parse(number, CultureInfo.InvariantCulture));

    private static Distribution Make(string family, Real[] arguments) => (Distribution)typeof(Language)
        .GetMethod(family, Array.ConvertAll(arguments, _ => typeof(Real)))!
        .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [.. arguments.Cast<object>()], null)!;
}
