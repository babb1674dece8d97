using CsCheck;
using Poise.Modeling;
using Poise.Modeling.Graphs;
using static Poise.Modeling.Language;

namespace Poise.Tests.Modeling;

public sealed class OperationTests
{
    private static readonly Op[] Arithmetic = [.. Enum.GetValues<Op>().Where(op => op > Op.Shift)];

    private readonly List<Real> _terms = [];

    public static TheoryData<string> Names => [.. Arithmetic.Select(op => op.ToString())];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_gradient_is_the_slope_one_by_one_and_in_lanes(string name) =>
        Property.Holds(Gen.Select(Gen.Int[0, 1000], Gen.Int[1, 20], Gen.Int[0, 26]), sample =>
        {
            var (seed, lanes, layouts) = sample;
            var op = Enum.Parse<Op>(name);
            var mayBeNegative = op is not (Op.Sqrt or Op.Log or Op.Log1p or Op.Pow or Op.LogGamma or Op.Divide)
                and not (Op.LogRising or Op.LogGammaP or Op.LogGammaQ or Op.LogBetaI or Op.Log1mExp);
            var model = new LambdaModel(() =>
            {
                var free = Sample("x", Flat(), 3 * lanes);
                var x = mayBeNegative ? free : (op == Op.Log1mExp ? -1 : 1) * Exp(free);

                // Each operand is side by side, shared, or scattered.
                int[] kinds = [layouts % 3, layouts / 3 % 3, layouts / 9];
                Real Operand(int position, int lane) =>
                    x[(position * lanes) + new[] { lane, 0, lane * lane % lanes }[kinds[position]]];
                for (var i = 0; i < lanes; i++)
                {
                    var first = op == Op.Select ? (Operand(0, i) > 0).Indicator : Operand(0, i);
                    AddLogDensity((i + 1) * Atan(Algebra.Apply(op, first, Operand(1, i), Operand(2, i))));
                }
            });
            model.HasTrueGradient(Probe.Normals(seed, 3 * lanes));
        }, count: 12);

    [Theory]
    [MemberData(nameof(Names))]
    public void Lanes_give_the_plain_values_at_the_extremes(string name)
    {
        var op = Enum.Parse<Op>(name);
        double[] sizes = [0, 1e-310, 1e-200, 1e-17, 1e-3, 0.41, 0.42, 0.7071, 1, 1.415, 37, 709.7, 744, 800, 1e300];
        double[] x = [.. sizes, .. sizes.Select(size => -size), double.PositiveInfinity, double.NegativeInfinity];
        var model = new LambdaModel(() =>
            Report("value", Sample("x", Flat(), x.Length).Select(a => Algebra.Apply(op, a, 0.5, 2)).ToArray()));
        Assert.All(x.Zip(model.Reported(x)), pair =>
        {
            var plain = Operations.Value(op, pair.First, 0.5, 2);
            var isClose =
                plain.Equals(pair.Second) || Math.Abs(plain - pair.Second) <= (1e-15 * Math.Abs(plain)) + 1e-323;
            Assert.True(isClose, $"{pair}, not {plain:R}");
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(40)]
    public void A_branch_that_is_not_taken_cannot_spoil_the_gradient(int count)
    {
        var model = new LambdaModel(() =>
        {
            var x = Sample("x", Flat(), count);
            AddLogDensity(Where(x > 0 && x < 9, Sqrt(x) * Log(x), 3 * x));
        });
        Assert.All(model.Gradient([.. Enumerable.Repeat(-1.0, count)]), slope => Assert.Equal(3, slope));
    }

    [Fact]
    public void Vectors_and_matrices_compute_what_they_say()
    {
        var model = new LambdaModel(() =>
        {
            var x = Sample("x", Flat(), 3);
            var lower = Cholesky(Outer(x, x) + Identity(3));
            Report("sums", Concat(Sum(x), Mean(x), Variance(x), Max(x), Min(x), Product(x), CumulativeSum(x)[1..]));
            Report("back", (lower * Transpose(lower))[2, 1]);
            Report("solved", SolveUpper(Transpose(lower), SolveLower(lower, x)));
        });

        // (xxᵀ + I)⁻¹x = x / (1 + |x|²).
        double[] expected = [7, 7.0 / 3, 7.0 / 3, 4, 1, 8, 3, 7, 8, 1.0 / 22, 2.0 / 22, 4.0 / 22];
        Assert.All(expected.Zip(model.Reported([1, 2, 4]), (a, b) => (a, b)), pair => Probe.Close(pair.a, pair.b));
    }

    [Fact]
    public void Random_programs_compile_to_what_they_evaluate_to() => Property.Holds(Gen.Int[0, 1_000_000], seed =>
    {
        var model = new LambdaModel(() => RandomProgram(new(seed)));
        var point = Probe.Normals(seed, model.Parameters.Count);
        var interpreter = new Interpreter(_terms[0].Graph!);
        point.CopyTo(interpreter.Inputs, 0);
        Probe.Close(_terms.Sum(interpreter.At) + 1e4, model.LogDensity(point) + 1e4);
        model.HasTrueGradient(point);
    }, count: 30);

    /// <summary>
    /// Mixes whole vectors, shifted and shuffled ones, sums and recurrences, some long enough to be tiled.
    /// </summary>
    private void RandomProgram(Random random)
    {
        var length = random.Next(2) == 0 ? random.Next(2, 70) : random.Next(1020, 1600);
        var p = Sample("p", Flat(), 4);
        List<Vector> pool =
            [(p[0] * Probe.Normals(1, length)) + p[1], new DataMatrix(length, 4, Probe.Normals(2, 4 * length)) * p];
        for (var step = 0; step < 8; step++)
        {
            Vector a = pool[random.Next(pool.Count)], b = pool[random.Next(pool.Count)];
            Real state = 0;
            pool.Add(random.Next(11) switch
            {
                0 => a[Enumerable.Range(0, length).Select(_ => random.Next(length)).ToArray()] - b,
                1 => Concat(a[1..], 0.5) + b,
                2 => a - Mean(b),
                3 => a.Select(x => state = (0.5 * state) + x).ToArray(),
                4 => InverseLogit(a) * b,
                5 => LogSumExp(a, b * p[2]),
                6 => Sin(a),
                7 or 8 => a + (p[3] * Probe.Normals(step, length)) + (p[step % 4] * Probe.Normals(9, length)),
                _ => Log1pExp(a) - b,
            });
        }

        _terms.Clear();
        _terms.AddRange(pool.Where((_, i) => i == pool.Count - 1 || random.Next(3) == 0).SelectMany(vector => vector));
        AddLogDensity(_terms);
    }
}
