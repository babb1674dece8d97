using Poise.Spaces;

namespace Poise.Sampling.Decisions;

/// <summary>Accepts when u &lt; g(z).</summary>
internal sealed class FunctionDecision(Named<IAcceptanceRule> rule, StepNoise noise) : Decision
{
    private readonly CheckedFunction _function = new(rule);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Decide(Candidates candidates, int[] accepted, CancellationToken cancellation)
    {
        // Every valid g is at most z, so log u ≥ log z rejects without calling it. The lists grow without a branch,
        // because no processor can predict these comparisons.
        var logRatios = candidates.LogRatios.AsSpan(0, candidates.Count);
        var logUniform = noise.LogUniformFloor;
        var hopeful = 0;
        for (var i = 0; i < logRatios.Length; i++)
        {
            accepted[hopeful] = i;
            hopeful += logUniform < logRatios[i] ? 1 : 0;
        }

        return hopeful == 0 ? 0 : Confirm(logRatios, accepted.AsSpan(0, hopeful));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Confirm(ReadOnlySpan<double> logRatios, Span<int> hopeful)
    {
        try
        {
            var count = 0;
            foreach (var i in hopeful)
            {
                var probability = _function.Unguarded(logRatios[i]);
                hopeful[count] = i;
                count += noise.Uniform < probability ? 1 : 0;
            }

            return count;
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw _function.Threw(error);
        }
    }
}
