using System.Runtime.CompilerServices;
using Poise.Modeling;
using Poise.Modeling.Compiler.Steps;
using static Poise.Modeling.Language;

namespace Poise.Tests.Modeling;

/// <summary>Values and gradients at zeros and in far tails, one by one and in lanes.</summary>
public sealed class EdgeTests
{
    // log Φ(−40) and φ(40)/Φ(−40), from mpmath.
    private const double LogPhi = -804.6084420137538, Hazard = 40.02496884720726;

    private static readonly Dictionary<string, Func<Real, Real, Real, Real>> Curves = new()
    {
        ["hill"] = (dose, ec, h) => Pow(dose / ec, h) / (1 + Pow(dose / ec, h)),
        ["inverse hill"] = (dose, ec, h) => 1 / (1 + Pow(ec / dose, h)),
        ["log dose"] = (dose, ec, h) => InverseLogit(h * (Log(dose) - Log(ec))),
        ["linear in log dose"] = (dose, ec, h) => InverseLogit(ec + (h * Log(dose)) + (ec * dose) + (h * dose)),
        ["probit of log dose"] = (dose, ec, h) => Phi(ec + (h * Log(dose))),
        ["weibull"] = (dose, ec, h) => Exp(-Pow(dose * ec, h)),
        ["root"] = (dose, ec, h) => Sqrt(dose * ec) * h,
        ["norm"] = (dose, ec, h) => Sqrt(Square(dose / ec) + Square(dose * h)),
        ["size"] = (dose, ec, h) => Pow(Abs(dose * ec), h),
        ["underflow"] = (dose, ec, h) => Sqrt(h * Exp(-1000 * dose * ec)),
        ["subnormal"] = (dose, ec, h) => ec + Pow(1e-320 * dose * h, 0.03),
        ["no events"] = (dose, ec, h) => Poisson(dose * ec * h).LogCdf(0),
    };

    private static readonly Dictionary<string, (Func<Real, Real> Log, double At, double Value, double Slope)> Tails =
        new()
        {
            ["probit"] = (a => Bernoulli(Phi(a)).LogDensity(0), 40, LogPhi, -Hazard),
            ["1 - Phi"] = (a => Log(1 - Phi(a)), 40, LogPhi, -Hazard),
            ["chance of 1 - Phi"] = (a => Bernoulli(1 - Phi(a)).LogDensity(0), -40, LogPhi, Hazard),
            ["Log1p"] = (a => Log1p(-Phi(a)), 40, LogPhi, -Hazard),
            ["share of Phi"] = (a => Log(0.5 * Phi(a)), -40, LogPhi - Math.Log(2), Hazard),
            ["remote probit"] = (a => Log(Phi(a)), -1e10, -5e19, 1e10),
            ["ordered probit"] = (a => Log(Phi(a + 5) - Phi(a)), 40, LogPhi, -Hazard),
            ["low ordered probit"] = (a => Log(Phi(a) - Phi(a - 5)), -40, LogPhi, Hazard),
            ["ordered logit"] =
                (a => Log(InverseLogit(a + 1) - InverseLogit(a)), 800, Math.Log(1 - (1 / Math.E)) - 800, -1),
            ["cloglog of 0"] = (a => Bernoulli(1 - Exp(-Exp(a))).LogDensity(0), 7, -Math.Exp(7), -Math.Exp(7)),
            ["cloglog of 1"] = (a => Bernoulli(1 - Exp(-Exp(a))).LogDensity(1), -800, -800, 1),
            ["cloglog by Expm1"] = (a => Bernoulli(-Expm1(-Exp(a))).LogDensity(0), 7, -Math.Exp(7), -Math.Exp(7)),
            ["loglog"] = (a => Bernoulli(Exp(-Exp(-a))).LogDensity(0), 720, -720, -1),
            ["log link"] = (a => Bernoulli(Exp(a)).LogDensity(0), -1e-20, Math.Log(1e-20), -1e20),
            ["logistic"] = (a => Bernoulli(1 / (1 + Exp(-a))).LogDensity(0), 800, -800, -1),
            ["odds"] = (a => Bernoulli(Exp(a) / (Exp(a) + 1)).LogDensity(0), 800, -800, -1),
            ["scaled odds"] = (a => 3 * Exp(a) / (1 + Exp(a)), 800, 3, 0),
            ["softplus"] = (a => Log(1 + Exp(a)), 800, 800, 1),
            ["logistic tail"] = (a => Log(1 - Exp(Logistic(0, 1).LogCdf(a))), 800, -800, -1),
            ["exponential tail"] = (a => Log(1 - Exp(Exponential(1).LogCdf(a))), 800, -800, -1),
            ["weibull tail"] = (a => Log(1 - Exp(Weibull(2, 1).LogCdf(a))), 30, -900, -60),

            // With shape 2 the survival function is (1 + x)·e⁻ˣ.
            ["gamma tail"] = (a => Log1m(Exp(Gamma(2, 1).LogCdf(a))), 800, Math.Log(801) - 800, -800.0 / 801),
            ["remote gamma tail"] = (a => Gamma(2, 1).LogSurvival(a), 1e18, -1e18, -1),
        };

    public static TheoryData<string> CurveNames => [.. Curves.Keys];

    public static TheoryData<string> TailNames => [.. Tails.Keys];

    [Theory]
    [MemberData(nameof(CurveNames))]
    public void A_dose_of_zero_leaves_the_gradient_true(string name)
    {
        foreach (var rows in new[] { 2, 40 })
        {
            var model = new LambdaModel(() =>
            {
                Real ec = Sample("ec", LogNormal(0, 1)), h = Sample("h", LogNormal(0, 1));
                var means = Enumerable.Range(0, rows).Select(row => Curves[name](row % 20, ec, h));
                Observe("y", Normal(means.ToArray(), 1), Probe.Normals(1, rows));
            });
            model.HasTrueGradient([0.2, -0.4]);
            Assert.Null(model.NonFiniteTerm([0.2, -0.4]));
        }
    }

    [Fact]
    public void A_compiled_tape_takes_the_root_of_zero()
    {
        var model = new LambdaModel(() =>
        {
            var a = Sample("a", Flat());
            var state = Exp(-1000 * a);
            for (var step = 0; step < 30; step++)
            {
                state = Sqrt(state * a);
            }

            AddLogDensity(state + (3 * a));
        });
        for (var run = 0; run < Tape.RunsBeforeCompiling + 2; run++)
        {
            Assert.Equal(3, model.Gradient([1])[0]);
        }
    }

    [Theory]
    [MemberData(nameof(TailNames))]
    public void A_far_tail_keeps_its_value_and_its_slope(string name)
    {
        var (log, at, value, slope) = Tails[name];
        foreach (var count in new[] { 1, 40 })
        {
            var model = new LambdaModel(() => AddLogDensity(Sample("a", Flat(), count).Select(log).ToArray()));
            double[] point = [.. Enumerable.Repeat(at, count)];
            Probe.Close(count * value, model.LogDensity(point));
            Assert.All(model.Gradient(point), actual => Probe.Close(slope, actual));
        }
    }

    [Theory]
    [MemberData(nameof(TailNames))]
    public void A_rewritten_tail_is_the_formula_as_written_in_the_bulk(string name)
    {
        var (log, at) = (Tails[name].Log, Math.CopySign(0.7, Tails[name].At));
        var model = new LambdaModel(() => AddLogDensity(log(Sample("a", Flat()))));

        // A formula of numbers is worked out step by step.
        Probe.Close((double)log(at), model.LogDensity([at]));
        model.HasTrueGradient([at]);
    }

    [Fact]
    public void The_first_statement_whose_gradient_is_not_finite_is_named()
    {
        static int Line([CallerLineNumber] int line = 0) => line;
        var line = 0;
        var model = new LambdaModel(() =>
        {
            Real a = Sample("a", Normal(0, 1)), b = Sample("b", Normal(0, 1));
            Observe("x", Normal(Where(a > 0, Sqrt(a), b), 1), 0.5);
            line = Line() + 1;
            Observe("y", Normal(new[] { a, b, Log(Square(b)), a }, 1), new double[4]);
            AddLogDensity(Log(Square(a)));
        });

        // The reciprocal of 10⁻³²⁰ overflows.
        Assert.False(double.IsFinite(model.Gradient([-1, 1e-160])[1]));
        Expect.Mentions(
            model.NonFiniteTerm([-1e-160, 1e-160])!,
            $"EdgeTests.cs, line {line}:",
            "\"y\", row 3, is finite, but its gradient in \"b\" is not");
        Expect.Mentions(model.NonFiniteTerm([-1e-160, 1])!, $"line {line + 1}:", "AddLogDensity", "\"a\"");
        Assert.Null(model.NonFiniteTerm([-1, 1]));
    }
}
