using Poise.Numerics;

namespace Poise.Tuning.Starts;

/// <summary>
/// Looks hard for further modes. A narrow mode draws few climbs and fewer hot chains, so single evaluations look for
/// places that the known modes do not explain, and only those are climbed from.
/// </summary>
internal sealed class WideSearch(ModeSearch search, Probe probe, RandomSource random)
{
    // In standard deviations of the mode that is looked out from.
    private const double Nearest = 4, Farthest = 400, RayGrowth = 1.1, FarthestSample = 100;

    private const int MostModes = 32, MostFruitlessClimbs = 40, SamplesPerClimb = 2000;

    // A sample is followed if the known modes overstate its fall from the top by this share.
    private const double LeastSurprise = 0.01;

    /// <summary>How many standard deviations from the best mode the first climbs begin, a pair for each.</summary>
    private static readonly double[] Distances = [6, 20, 60];

    private readonly double[] _scratch = new double[probe.Dimension];
    private int _fruitless;

    private bool CanGoOn => probe.Remaining > 0 && search.Modes.Count < MostModes && _fruitless < MostFruitlessClimbs;

    /// <summary>Climbs from a few places far around the best mode. With further starts, it then looks hard.</summary>
    public void Run(IReadOnlyList<double[]>? starts)
    {
        LookAround();
        if (starts is not null)
        {
            LookHard(starts);
        }
    }

    private void LookAround()
    {
        if (search.Best is not { Fits: true } best)
        {
            return;
        }

        var noise = new double[best.Point.Length];
        foreach (var distance in Distances)
        {
            random.FillNormal(noise);
            var direction = best.Factor.Times(Array.ConvertAll(noise, value => Math.CopySign(1, value)));
            search.ClimbFrom(Probe.Moved(best.Point, distance, direction));
            search.ClimbFrom(Probe.Moved(best.Point, -distance, direction));
        }
    }

    private void LookHard(IReadOnlyList<double[]> starts)
    {
        foreach (var start in starts.TakeWhile(_ => CanGoOn))
        {
            Climb(start);
        }

        _fruitless = 0;
        for (var i = 0; i < search.Modes.Count && CanGoOn; i++)
        {
            var mode = search.Modes[i];
            Climb(Array.ConvertAll(mode.Point, value => -value));
            foreach (var direction in Directions(mode).TakeWhile(_ => CanGoOn))
            {
                FollowRay(mode, direction, sign: 1);
                FollowRay(mode, direction, sign: -1);
            }
        }

        _fruitless = 0;
        for (var i = 0; search.Modes.Count > 0 && CanGoOn; i++)
        {
            SampleAround(search.Modes[i % search.Modes.Count]);
        }
    }

    // Modes often differ in one parameter, in all alike, or in sign.
    private static IEnumerable<double[]> Directions(Mode mode)
    {
        yield return mode.Point;
        yield return [.. mode.Point.Select(_ => 1.0)];
        for (var i = 0; i < mode.Point.Length; i++)
        {
            var axis = new double[mode.Point.Length];
            axis[i] = 1;
            yield return axis;
        }
    }

    // The density rises along a ray only beyond a valley.
    private void FollowRay(Mode mode, double[] direction, int sign)
    {
        var unit = sign / Math.Sqrt(mode.Factor.SquaredDistance(new double[direction.Length], direction, _scratch));
        var last = mode.LogDensity;
        for (var distance = Nearest; distance < Farthest && double.IsFinite(unit); distance *= RayGrowth)
        {
            var point = Probe.Moved(mode.Point, distance * unit, direction);
            var height = probe.At(point);
            if (height > last && Surprise(point, height) > LeastSurprise)
            {
                Climb(point);
                return;
            }

            last = height;
        }
    }

    private void SampleAround(Mode mode)
    {
        var (noise, best, greatest) = (new double[probe.Dimension], (double[]?)null, LeastSurprise);
        for (var k = 0; k < SamplesPerClimb && probe.Remaining > SamplesPerClimb; k++)
        {
            random.FillNormal(noise);
            var distance = Nearest * Math.Pow(FarthestSample / Nearest, random.NextUniform());
            var point = Probe.Moved(
                mode.Point, distance / Math.Sqrt(VectorMath.Dot(noise, noise)), mode.Factor.Times(noise));
            if (Surprise(point, probe.At(point)) is var surprise && surprise > greatest)
            {
                (best, greatest) = (point, surprise);
            }
        }

        if (best is not null)
        {
            Climb(best);
        }

        // What is left is kept for the climb, and is too little for another party.
        _fruitless = probe.Remaining > SamplesPerClimb ? _fruitless : MostFruitlessClimbs;
    }

    private double Surprise(double[] point, double height)
    {
        double top = double.NegativeInfinity, expected = top;
        foreach (var mode in search.Modes)
        {
            top = Math.Max(top, mode.LogDensity);
            expected =
                Math.Max(expected, mode.LogDensity - (mode.Factor.SquaredDistance(mode.Point, point, _scratch) / 2));
        }

        // Between two known modes the density is up to twice the higher one's.
        return (height - expected - 1) / (top - expected + 1);
    }

    private void Climb(double[] start)
    {
        var known = search.Modes.Count;
        search.ForgetFailures();
        search.ClimbFrom(start);
        _fruitless += search.Modes.Count == known ? 1 : 0;
    }
}
