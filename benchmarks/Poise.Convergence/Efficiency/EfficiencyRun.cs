using Poise.Convergence.Posteriors;
using Poise.Plugins.Scripts;

namespace Poise.Convergence.Efficiency;

/// <summary>One seed of a model. A log density counts as one evaluation, with its gradient or without.</summary>
internal sealed record EfficiencyRun(string Name, int Seed, Outcome Outcome, double Ess, long Evaluations)
{
    public double EssPerThousand => Ess == 0 ? 0 : 1000 * Ess / Evaluations;

    public static async Task<EfficiencyRun> OfAsync(string name, string data, int seed)
    {
        var model = new ModelScript
        {
            Source = new(Posterior.ScriptOf(name)),
            Data = StanData.Read(Posterior.DataOf(name, data)),
        };
        var evaluations = 0L;
        var counted = Forwarder.Of(model, () => Interlocked.Increment(ref evaluations));
        var (outcome, result) = await Fit.OfAsync(new() { Target = PluginChoice.Of(counted), Seed = seed });
        var ess = result is null ? 0 : Posterior.FirstEight[name].Min(each => Outcome.EssOf(result.Summary[each]));
        return new(name, seed, outcome, ess, evaluations);
    }

    public override string ToString() =>
        $"{Name}, seed {Seed}: {EssPerThousand:G4} per 1,000, from {Ess:F0} in {Evaluations:N0}; {Outcome}";
}
