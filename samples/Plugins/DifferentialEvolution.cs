using Poise;

namespace SamplePlugins;

// After ter Braak and Vrugt (2008): the difference of two past points has the target's shape.
[Kernel("differential-evolution", Description = "Steps along differences of the chain's own past points.")]
public sealed class DifferentialEvolution : IKernel
{
    private const int Thinning = 10;

    [Option("How many past points are kept.", Minimum = 2, Maximum = 100_000)]
    public int Memory { get; init; } = 400;

    public Tunes Tunes => Tunes.Moves;

    public IReadOnlyList<string> StatisticNames => ["moved"];

    public Action Start(ChainContext chain)
    {
        var d = chain.Parameters.Count;
        double[] history = chain.NewState(Memory * d), steps = chain.NewState(1);
        double[] proposed = new double[d], noise = new double[d];
        return () =>
        {
            // The history is frozen with warm-up, so the draws come from one fixed, symmetric proposal.
            if (chain.Stage != ChainStage.Sampling && steps[0]++ % Thinning == 0)
            {
                chain.Point.CopyTo(history.AsSpan((int)(steps[0] / Thinning % Memory) * d, d));
            }

            // A little noise reaches every direction, and does all the work until there is a history.
            var kept = (int)Math.Min(steps[0] / Thinning, Memory);
            chain.Point.CopyTo(proposed);
            chain.Random.FillNormal(noise);
            chain.Displace(proposed, noise, chain.StepSize * (kept < 2 ? 1 : 0.2));
            int first = (int)(chain.Random.NextUniform() * kept), second = (int)(chain.Random.NextUniform() * kept);
            for (var i = 0; i < d; i++)
            {
                proposed[i] += chain.StepSize * (history[(first * d) + i] - history[(second * d) + i]) / Math.Sqrt(2);
            }

            var logDensity = chain.Evaluate(proposed);
            if (chain.Accepts(logDensity - chain.LogDensity))
            {
                chain.MoveTo(proposed, logDensity);
                chain.Statistics[0] = 1;
            }
        };
    }
}
