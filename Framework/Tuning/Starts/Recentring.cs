using Poise.Sampling;
using Poise.Spaces;
using Poise.Tuning.Covariance;

namespace Poise.Tuning.Starts;

/// <summary>Shows a target its own bulk, lets it choose other coordinates, and carries the launch over.</summary>
/// <param name="plain">A setting whose target is an <see cref="IReparameterizingTarget"/>.</param>
internal sealed class Recentring(Setting plain)
{
    private const int GaussianDraws = 200;

    // By the measure of Misfits, coordinates are taken unless they are worse on average, or in the worst one, by these.
    private const double MeanSlack = 0.1, WorstSlack = 1;

    private readonly IReparameterizingTarget _target = (IReparameterizingTarget)plain.Target.Plugin;
    private readonly Lock _turn = new();
    private (double[] Choice, Setting Setting) _last = ([], plain);

    /// <summary>What the target chooses before anything is known of it.</summary>
    public double[] FirstChoice() => Ask(() => _target.ChooseCoordinates([]));

    /// <summary>The setting in the coordinates of a choice. The chains of a run share one.</summary>
    public Setting In(double[] choice)
    {
        lock (_turn)
        {
            if (choice.Length > 0 && !choice.AsSpan().SequenceEqual(_last.Choice))
            {
                _last = (choice, new(new(plain.Target.Name, Ask(() => _target.InCoordinates(choice))), plain.Rule));
            }

            return choice.Length > 0 ? _last.Setting : plain;
        }
    }

    /// <summary>Null if the target's own coordinates are as good.</summary>
    public (double[] Choice, Launch Launch)? Try(Launch launch, RandomSource random, CancellationToken cancellation)
    {
        var basins = launch.Survey.FromGiven.OfType<Basin>().Concat(launch.Basins).Distinct().ToList();
        var draws = basins.ToDictionary(basin => basin, basin => DrawsOf(basin, random));
        List<double[]> points = [.. launch.Basins.Distinct().SelectMany(basin => draws[basin])];
        var choice = Ask(() => _target.ChooseCoordinates(points.ConvertAll(plain.Space.Point)));
        if (choice.Length == 0 || points.Count == 0)
        {
            return null;
        }

        var (other, unlimited) = (In(choice), new SearchBudget(long.MaxValue, 0, cancellation));
        Probe before = new(plain.NewView(), unlimited), after = new(other.NewView(), unlimited);
        var moved = basins.SelectMany(basin => draws[basin]).Distinct()
            .ToDictionary(point => point, point => other.Space.FreeOfReported(plain.Space.Reported(point)));
        var (old, better) = (Misfits(before, points), Misfits(after, points.ConvertAll(point => moved[point])));
        if (!(better.Average() < old.Average() + MeanSlack && better.Max() < old.Max() + WorstSlack))
        {
            return null;
        }

        Basin? Carried(Basin? basin)
        {
            var usable = basin is null ? [] : draws[basin].Select(point => moved[point])
                .Where(point => double.IsFinite(after.At(point, new double[point.Length]))).ToList();
            return usable.Count > 1 && Scout.Around(usable, after) is { } around
                ? around with { LogMass = basin!.LogMass, Doubt = basin.Doubt }
                : null;
        }

        var survey = new Survey
        {
            Reached = [.. launch.Basins.Distinct().Select(Carried).OfType<Basin>()],
            FromGiven = [.. launch.Survey.FromGiven.Select(Carried)],
        };
        var isWhole = survey.Reached.Count > 0 && !survey.FromGiven.Contains(null);
        return isWhole ? (choice, new Launch(other.NewView, origins: null, survey)) : null;
    }

    private static IReadOnlyList<double[]> DrawsOf(Basin basin, RandomSource random)
    {
        var noise = new double[basin.Centre.Length];
        double[] Draw(int _)
        {
            random.FillNormal(noise);
            return Probe.Moved(basin.Centre, 1, basin.Factor.Times(noise));
        }

        return basin.IsScouted ? basin.Draws : [.. Enumerable.Range(0, GaussianDraws).Select(Draw)];
    }

    // For each coordinate, the log of its variance times its gradient's. That is 0 for an independent Gaussian.
    private static double[] Misfits(Probe probe, List<double[]> points)
    {
        List<double[]> usable = [], gradients = [];
        foreach (var point in points)
        {
            if (new double[point.Length] is var gradient && double.IsFinite(probe.At(point, gradient)))
            {
                usable.Add(point);
                gradients.Add(gradient);
            }
        }

        if (2 * usable.Count < points.Count)
        {
            return [double.NaN];
        }

        var draws = ScoredDraws.Centred(usable, gradients);
        var slopes = ScoredDraws.SquaresByCoordinate(draws.Gradients);
        double Misfit(double spread, int i) => Math.Log(Math.Max(1, spread * slopes[i] / draws.Count / draws.Count));
        return [.. ScoredDraws.SquaresByCoordinate(draws.Points).Select(Misfit)];
    }

    private T Ask<T>(Func<T> question)
    {
        try
        {
            return question();
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw plain.Target.Threw(error);
        }
    }
}
