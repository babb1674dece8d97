using Poise.Numerics;

namespace Poise.Tuning.Starts;

/// <summary>Climbs from one start after another, and keeps the distinct modes that it reaches.</summary>
internal sealed class ModeSearch(Probe probe, int largestFull, Predicate<Mode> isBulk, RandomSource random)
{
    private const int Rounds = 10;

    // Where climbs keep failing there is no mode to find, as in a centred hierarchical model.
    private const int MostFailures = 2;

    private readonly List<Mode> _modes = [];
    private int _failures;

    public IReadOnlyList<Mode> Modes => _modes;

    public Mode? Best => _modes.MaxBy(mode => mode.LogMass);

    public bool IsFruitful => _failures < MostFailures;

    /// <summary>Each coordinate's size at the first start, if the budget allowed for finding it.</summary>
    public Preconditioner? Sizes { get; private set; }

    /// <summary>Finds <see cref="Sizes"/> at a point, unless they are known or would take most of the budget.</summary>
    public void Measure(double[] start, double logDensity)
    {
        var share = probe.HasGradient ? 4 : 1;
        if (Sizes is null && (long)share * AxisSizes.Evaluations * probe.Dimension <= probe.Remaining)
        {
            Sizes = Preconditioner.Diagonal(
                AxisSizes.Of(probe, start, logDensity, Preconditioner.Identity(probe.Dimension)));
        }
    }

    /// <summary>Lets it go on after climbs have failed.</summary>
    public void ForgetFailures() => _failures = 0;

    /// <summary>The mode above a start, new or known; null if none is reached.</summary>
    public Mode? ClimbFrom(double[] start)
    {
        if (!IsFruitful || probe.At(start) is var logDensity && !double.IsFinite(logDensity))
        {
            return null;
        }

        Measure(start, logDensity);
        var mode = Climb(new Climber(probe, start, logDensity), Best?.Factor ?? Sizes);
        _failures += mode is not null && isBulk(mode) ? 0 : 1;
        return mode;
    }

    private Mode? Climb(Climber climber, Preconditioner? basis)
    {
        Mode? Known(double[] point) => _modes.Find(mode => mode.IsNear(point));

        basis ??= Shape(climber, Preconditioner.Identity(probe.Dimension))?.Factor;
        for (var round = 0; round < Rounds && basis is not null && probe.Remaining > 0; round++)
        {
            var isAtTop = climber.Climb(basis, point => Known(point) is not null);
            if (Known(climber.Point) is { } known)
            {
                return known;
            }

            var shape = Shape(climber, basis);
            basis = shape?.Factor;
            if (isAtTop && shape is { IsSettled: true })
            {
                var mode = Mode.Weigh(probe, climber.Point, climber.LogDensity, shape.Factor, random);
                _modes.AddRange(mode is null ? [] : [mode]);
                return mode;
            }
        }

        return null;
    }

    private LocalShape? Shape(Climber at, Preconditioner basis) => LocalShape.At(probe, at, basis, largestFull, random);
}
