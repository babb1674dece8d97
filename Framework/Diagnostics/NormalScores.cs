using MathNet.Numerics.Distributions;

namespace Poise.Diagnostics;

/// <summary>
/// Replaces draws by Φ⁻¹((rank − 3/8)/(n + 1/4)), ties sharing their mean rank. One table serves all variables and
/// threads.
/// </summary>
internal sealed class NormalScores(int chains, int length)
{
    private readonly int _count = chains * (length & ~1);

    // By twice the rank, for the lower half; 0 until first needed. Threads that race write the same value.
    private readonly double[] _scores = new double[(chains * length) + 2];

    /// <summary>
    /// Writes each draw's score in its place. The middle draw of an odd chain, which splitting drops, is not ranked.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(SortedDraws sorted, Span<double> scores)
    {
        var values = sorted.Values;
        var positions = sorted.Positions;
        var isOdd = length % 2 == 1;
        for (int start = 0, ranked = 0; start < values.Length;)
        {
            int end = start, tied = 0;
            for (; end < values.Length && values[end] == values[start]; end++)
            {
                tied += isOdd && positions[end] % length == length / 2 ? 0 : 1;
            }

            var score = tied == 0 ? 0 : Score((2 * ranked) + tied + 1);
            for (ranked += tied; start < end; start++)
            {
                scores[positions[start]] = score;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Score(int twiceRank)
    {
        var lower = Math.Min(twiceRank, (2 * _count) + 2 - twiceRank);
        if (_scores[lower] == 0)
        {
            _scores[lower] = Normal.InvCDF(0, 1, ((lower / 2.0) - 0.375) / (_count + 0.25));
        }

        return lower == twiceRank ? _scores[lower] : -_scores[lower];
    }
}
