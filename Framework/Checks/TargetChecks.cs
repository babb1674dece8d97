using Poise.Numerics;
using Poise.Randomness;
using Poise.Sampling;
using Poise.Spaces;
using Poise.Tuning;
using Poise.Tuning.Starts;

namespace Poise.Checks;

/// <summary>Whether a target keeps its contracts, at points spread around where its chains would start.</summary>
internal sealed class TargetChecks(ITarget target)
{
    private const int PointCount = 32;

    private static readonly SearchBudget Budget = new(Evaluations: 20_000, LargestFull: 100, CancellationToken.None);

    private readonly ParameterSpace _space = new(target);
    private Launch? _launch;
    private double[][]? _points;

    private Setting Setting => field ??= new(new("this target", target), new("none", new NoRule()))
    {
        Weight = target is ICoinTarget and not IDensityTarget ? Weight.Bound : Weights.Of(target),
    };

    private Launch Launch => _launch ??= new Search(Setting, Budget, Xoshiro.FromSeed(1)).Run();

    /// <summary>In free coordinates.</summary>
    private double[][] Points =>
        _points ??=
            [.. Enumerable.Range(0, PointCount).Select(i => Launch.Start("a chain", i, null, new RandomSource(i)))];

    public IEnumerable<Check> All()
    {
        var fault = target is IDensityTarget or ICoinTarget or INoisyTarget
            ? _space.Fault()
            : $"implements neither {nameof(IDensityTarget)} nor {nameof(ICoinTarget)} nor {nameof(INoisyTarget)}";
        yield return new("parameters", () => fault is null ? null : $"it {fault}.");
        if (fault is not null)
        {
            yield break;
        }

        yield return new("bounds", FindBoundsFailure);
        if (target is IGradientTarget)
        {
            yield return new("gradient", FindGradientFailure);
        }

        if (target is IConstrainedTarget)
        {
            yield return new("constraints", FindInverseFailure);
        }

        if (target is IBatchTarget batch)
        {
            yield return new("batch", () => FindBatchFailure(batch));
        }

        if (target is ICoinTarget coin)
        {
            yield return new("coin", () => FindCoinFailure(coin));
        }

        foreach (var check in OfMethods())
        {
            yield return check;
        }

        yield return new("threads", FindRace);
    }

    private IEnumerable<Check> OfMethods()
    {
        var coins = target is ICoinTarget coin ? new CoinChecks(coin, _space, () => Points).All() : [];
        var estimates = target is INoisyTarget { CanEstimate: true } and not IDensityTarget
            ? new EstimateChecks(() => new(Setting.Target, _space, Weight.Estimate), () => Points).All()
            : [];
        return [.. coins, .. estimates, .. new DrawChecks(target, NewView(), () => Points).All()];
    }

    private static bool Differ(double a, double b) => !(Math.Abs(a - b) <= 1e-9 * (1 + Math.Abs(a)));

    private TargetView NewView() => Setting.NewView();

    private string? FindBoundsFailure()
    {
        var view = NewView();
        var random = new RandomSource(2);
        var preconditioner = Launch.Preconditioner(CovarianceTuning.Dense);
        double[] noise = new double[_space.Dimension], step = new double[_space.Dimension];
        foreach (var start in Points)
        {
            if (view.Draw(random) is { } draw && !draw.All(double.IsFinite))
            {
                return "an exact draw lies outside the declared bounds.";
            }

            foreach (var length in (double[])[0.1, 1, 3, 10])
            {
                double[] free = [.. start];
                random.FillNormal(noise);
                preconditioner.Multiply(noise, step);
                VectorMath.AddScaled(free, length, step);
                if (view.LogWeight(free) is var value && !(value < double.PositiveInfinity))
                {
                    return $"it gives {Wording.Number(value)} at {_space.Describe(free)}, inside the declared bounds. "
                        + "Declare Lower and Upper, or return −∞ where the density is zero.";
                }
            }
        }

        return null;
    }

    // Steps are fractions of the fitted standard deviations, and the best of several is taken, since no one step suits
    // every target.
    private string? FindGradientFailure()
    {
        var view = NewView();
        var axes = Launch.Preconditioner(CovarianceTuning.Diagonal);
        double[] gradient = new double[_space.Dimension], widths = new double[_space.Dimension];
        axes.Multiply([.. Enumerable.Repeat(1.0, _space.Dimension)], widths);
        foreach (var point in Points.Take(8))
        {
            if (Differ(view.LogWeight(point), view.LogDensity(point, gradient)))
            {
                return $"the two LogDensity methods return different values at {_space.Describe(point)}.";
            }

            for (var i = 0; i < point.Length; i += 1 + (point.Length / 100))
            {
                double Slope(double step)
                {
                    double[] above = [.. point], below = [.. point];
                    (above[i], below[i]) = (point[i] + (step * widths[i]), point[i] - (step * widths[i]));
                    return (view.LogWeight(above) - view.LogWeight(below)) / (above[i] - below[i]);
                }

                var best = ((double[])[1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-8]).Select(Slope).Where(double.IsFinite)
                    .DefaultIfEmpty(gradient[i]).MinBy(slope => Math.Abs(slope - gradient[i]));
                if (!_space.Parameters[i].IsInteger
                    && !(Math.Abs(best - gradient[i]) <= 1e-5 * (Math.Abs(best) + (1 / widths[i]))))
                {
                    var scale = _space.HasBounds ? " (with the bounds transformed away)" : "";
                    return $"at {_space.Describe(point)} the derivative by {_space.Parameters[i].Name}{scale} is "
                        + "given as "
                        + $"{Wording.Number(gradient[i])}, but finite differences give {Wording.Number(Slope(1e-5))}.";
                }
            }
        }

        return null;
    }

    private string? FindInverseFailure()
    {
        bool Returns(double[] free)
        {
            var reported = _space.Reported(free);
            return !reported.Zip(_space.Reported(_space.FreeOfReported(reported)), Differ).Contains(true);
        }

        return Points.FirstOrDefault(free => !Returns(free)) is { } wrong
            ? $"Unconstrain is not the inverse of Constrain at {_space.Describe(wrong)}."
            : null;
    }

    private string? FindBatchFailure(IBatchTarget batch)
    {
        var rows = new Rows(PointCount - 1, _space.Dimension);
        var values = new double[rows.Count];
        for (var i = 0; i < rows.Count; i++)
        {
            _space.Constrain(Points[i], rows[i]);
        }

        batch.LogDensities(rows.Block(0, rows.Count), rows.Stride, values);
        var wrong =
            Enumerable.Range(0, rows.Count).FirstOrDefault(i => Differ(batch.LogDensity(rows[i]), values[i]), -1);
        return wrong < 0 ? null : $"LogDensities and LogDensity disagree at {_space.Describe(Points[wrong])}.";
    }

    private string? FindCoinFailure(ICoinTarget coin)
    {
        var random = new RandomSource(3);
        return (from point in Points.Select(_space.Point)
                from flip in Enumerable.Range(0, 500)
                let probability = coin.HeadsProbability(point, random)
                where !(probability >= 0 && probability <= 1)
                select $"the bound does not hold at {_space.Describe(_space.Free(point))}: "
                    + $"the coin's probability is {Wording.Number(probability)}.").FirstOrDefault();
    }

    private string? FindRace()
    {
        var probe = new RaceProbe(Points, NewView, NewView().HasGradient, target is ICoinTarget);
        return probe.Differs(threads: 4, overlaps: long.MaxValue, RaceProbe.Longest) ? RaceProbe.Finding : null;
    }

    private sealed class NoRule : IAcceptanceRule;
}
