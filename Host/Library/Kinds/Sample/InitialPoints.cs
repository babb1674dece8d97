using Poise.Sampling;
using Poise.Tuning.Starts;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>The starting points that a config gives, with NaN for each parameter that it leaves open.</summary>
internal sealed class InitialPoints(double[][]? given)
{
    public IReadOnlyList<double[]> All => given ?? [];

    /// <summary>Whether they leave nothing open.</summary>
    public bool AreComplete => given is not null && !given.Any(point => point.Any(double.IsNaN));

    /// <summary>Null if the config gives none.</summary>
    public double[]? this[int chain] => given?[chain % given.Length];

    public static InitialPoints Of(SampleExperiment experiment, Setting setting, PlanChecks checks)
    {
        if (experiment.Initial is not { } points)
        {
            return new(given: null);
        }

        checks.Require(
            points.Count == 1 || points.Count == experiment.Chains,
            "$.initial",
            $"has {points.Count} points for {Wording.Count(experiment.Chains, "chain")}. Give one for all, "
            + "or one for each.");
        var initial = new double[points.Count][];
        for (var i = 0; i < initial.Length; i++)
        {
            checks.Binder.Attempt(points.Count == 1 ? "$.initial" : $"$.initial[{i}]", () =>
            {
                initial[i] = points[i].Resolve(setting.Space.ReportedNames, double.NaN, "");
                if (!initial[i].Any(double.IsNaN))
                {
                    var view = setting.NewView();
                    view.NeedsGradient = setting.KeepsGradient;
                    Launch.RequireDensity(view, $"chain {i + 1}", initial[i]);
                }
            });
        }

        return new(initial);
    }
}
