extern alias framework;

using framework::Poise.Numerics;
using Poise.Modeling;
using Poise.Modeling.Compiler.Steps;
using static Poise.Modeling.Language;

namespace Poise.Tests.Modeling;

/// <summary>A run's bytes must not depend on when its tapes were compiled, or it could not be resumed.</summary>
public sealed class CompiledTapeTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_random_recursion_keeps_its_bits(int seed) => KeepsItsBits(new(() =>
    {
        var random = new Random(seed);
        List<Real> known = [.. Sample("p", Flat(), 5)];
        for (var step = 0; step < 300; step++)
        {
            Real last = known[^1], other = known[random.Next(known.Count)], third = known[random.Next(known.Count)];
            known.Add(random.Next(9) switch
            {
                0 => (0.5 * last) + other,
                1 => Tanh(other - last),
                2 => Sin(last * other) + third,
                3 => other / (1 + Square(last)),
                4 => Sqrt(1 + Square(last + other)) - 1,
                5 => LogSumExp(last, other) * 0.5,
                6 => Where(last > other, third, -last),
                7 => Atan((last * last) + (last * third)),
                _ => InverseLogit(last) * other,
            });
        }

        AddLogDensity(known[^1] + known[100] + (3 * known[200]));
    }));

    [Fact]
    public void A_small_Cholesky_factor_keeps_its_bits() => KeepsItsBits(new(() =>
    {
        var x = Sample("x", Flat(), 9);
        AddLogDensity(Square(Cholesky(Outer(x, x) + Identity(9)) * x));
    }));

    [Fact]
    public void A_branch_that_is_not_taken_cannot_spoil_a_compiled_gradient() => KeepsItsBits(new(() =>
    {
        var x = Sample("x", Flat());
        for (var step = 0; step < 40; step++)
        {
            x = Where(x > 0, Sqrt(x), 0.9 * x) - Sin(step);
        }

        AddLogDensity(x);
    }));

    [Fact]
    public void The_tabled_log_sum_is_exact_to_rounding()
    {
        var random = new RandomSource(1);
        for (var i = 0; i < 200_000; i++)
        {
            // The series of 2·atanh(s), which needs no logarithm near 1.
            var gap = i % 2 == 0 ? 70 * random.NextUniform() : random.NextUniform();
            var ratio = Math.Exp(-gap);
            var s = ratio / (2 + ratio);
            var expected = 2 * Enumerable.Range(0, 18).Reverse().Sum(k => Math.Pow(s, (2 * k) + 1) / ((2 * k) + 1));
            Probe.Close(expected, LogSpace.Add(-gap, 0, out var share), 2e-15);
            Probe.Close(ratio / (1 + ratio), share, 2e-15);
        }

        Assert.Equal(double.NegativeInfinity, LogSpace.Add(double.NegativeInfinity, double.NegativeInfinity, out _));
        Assert.Equal(2, LogSpace.Add(2, double.NegativeInfinity, out _));
        Assert.Equal(double.NaN, LogSpace.Add(2, double.NaN, out _));
    }

    private static void KeepsItsBits(LambdaModel model)
    {
        double[][] points = [.. Enumerable.Range(0, 20).Select(seed => Probe.Normals(seed, model.Parameters.Count))];
        double[][] Results() =>
            Array.ConvertAll(points, point => (double[])[model.LogDensity(point), .. model.Gradient(point)]);
        var interpreted = Results();
        Assert.All(interpreted, numbers => Assert.All(numbers, number => Assert.True(double.IsFinite(number))));

        var methods = System.Runtime.JitInfo.GetCompiledMethodCount(currentThread: true);
        var gradient = new double[points[0].Length];
        for (var run = 0; run < Tape.RunsBeforeCompiling; run++)
        {
            model.LogDensity(points[0], gradient);
        }

        Assert.True(System.Runtime.JitInfo.GetCompiledMethodCount(currentThread: true) > methods);
        Assert.Equal(interpreted, Results());
    }
}
