using MathNet.Numerics.Statistics;
using Poise.Tuning;

namespace Poise.Tests.Sampling;

public sealed class JumpSearchTests
{
    [Fact]
    public void Rare_long_jumps_count_in_full()
    {
        // At log length t the mean squared jump is exp(−t²/2), which is best at 0. Longer lengths earn it by rarer jumps.
        var random = new RandomSource(1);
        var found = Enumerable.Range(0, 200).Select(_ =>
        {
            var (search, logLength) = (new JumpSearch(trialsPerRound: 30), 0.0);
            for (var step = 0; step < 30_000; step++)
            {
                var t = logLength + search.LogMultiple;
                var chance = 1 / (1 + (20 * Math.Exp(2 * t)));
                logLength += search.Update(random.NextUniform() < chance ? Math.Exp(-t * t / 2) / chance : 0, cost: 1);
            }

            return logLength;
        }).ToList();
        Expect.Near(0, found.Mean(), found.StandardDeviation() / Math.Sqrt(found.Count));
    }
}
