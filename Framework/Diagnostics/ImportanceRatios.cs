using System.Runtime.Intrinsics;
using Poise.Numerics;

namespace Poise.Diagnostics;

/// <summary>
/// What Pareto-smoothed importance sampling needs of one observation's likelihoods p over the draws, gathered as they
/// come: the largest ratios 1/p, the sum of the other ratios, and the sum of p. All are on the log scale.
/// </summary>
/// <remarks>Vehtari, Simpson, Gelman, Yao and Gabry (2024), "Pareto smoothed importance sampling", JMLR 25.</remarks>
internal readonly ref struct ImportanceRatios
{
    private const int Sums = 2, FewestToFit = 5;

    // A min-heap of the tail and, at its root, the cutoff below it.
    private readonly Span<double> _largest;
    private readonly ref double _logRest;
    private readonly ref double _logLikelihoodSum;

    /// <param name="state">The caller's <see cref="StateLength"/> numbers, at first all −∞.</param>
    public ImportanceRatios(Span<double> state)
    {
        _logRest = ref state[0];
        _logLikelihoodSum = ref state[1];
        _largest = state[Sums..];
    }

    /// <summary>The tail is the largest min(S/5, 3√S) of S ratios.</summary>
    public static int StateLength(int draws) =>
        Sums + 1 + (int)Math.Ceiling(Math.Min(0.2 * draws, 3 * Math.Sqrt(draws)));

    /// <summary>Takes in some draws' log likelihoods, and overwrites them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Span<double> logLikelihoods)
    {
        _logLikelihoodSum = AddExponentials(_logLikelihoodSum, logLikelihoods);
        var ratios = logLikelihoods;
        Elementwise.Scale(ratios, -1);
        foreach (ref var ratio in ratios)
        {
            if (ratio > _largest[0])
            {
                ratio = ReplaceSmallest(ratio);
            }
        }

        _logRest = AddExponentials(_logRest, ratios);
    }

    /// <summary>Ends the gathering, and overwrites the state.</summary>
    /// <param name="draws">How many were added.</param>
    /// <param name="scratch">At least twice as long as the state.</param>
    public PointwiseLoo Finish(int draws, Span<double> scratch)
    {
        _largest.Sort();
        var top = _largest[^1];
        var tail = _largest[1..];
        var ratios = scratch[.._largest.Length];
        for (var i = 0; i < ratios.Length; i++)
        {
            ratios[i] = Math.Exp(_largest[i] - top);
        }
        var weights = scratch.Slice(ratios.Length, tail.Length);
        var shape = Smooth(ratios[1..], ratios[0], weights);

        // elpd = log(Σ w·p / Σ w) with w = (1/p)/e^top outside the tail, where w·p is therefore e^−top.
        var weightSum = Math.Exp(_logRest - top) + ratios[0] + VectorMath.Sum(weights);
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = Math.Log(weights[i]) - tail[i];
        }

        var logWeighted = AddExponentials(Math.Log(draws - tail.Length) - top, weights);
        return new(logWeighted - Math.Log(weightSum), _logLikelihoodSum - Math.Log(draws), shape);
    }

    // Replaces the tail by the fitted distribution's quantiles, none above the largest raw ratio of 1. Returns k.
    private static double Smooth(ReadOnlySpan<double> tail, double cutoff, Span<double> weights)
    {
        Elementwise.Standardize(tail, cutoff, 1, weights);
        var canFit = tail.Length >= FewestToFit && tail[0] < tail[^1];
        var pareto = canFit ? GeneralizedPareto.Fit(weights) : new(double.PositiveInfinity, double.NaN);
        if (!double.IsFinite(pareto.Shape))
        {
            tail.CopyTo(weights);
            return double.PositiveInfinity;
        }

        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = Math.Min(1, cutoff + pareto.Quantile((i + 0.5) / weights.Length));
        }

        return pareto.Shape;
    }

    // log(e^sum + Σ e^terms).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double AddExponentials(double sum, ReadOnlySpan<double> terms)
    {
        var whole = terms.Length & -Vector512<double>.Count;
        var largest = Vector256.Create(sum);
        for (var i = 0; i < whole; i += Vector256<double>.Count)
        {
            largest = Vector256.Max(largest, Vector256.Create(terms[i..]));
        }

        var shift = Math.Max(Math.Max(largest[0], largest[1]), Math.Max(largest[2], largest[3]));
        foreach (var term in terms[whole..])
        {
            shift = Math.Max(shift, term);
        }

        if (!double.IsFinite(shift))
        {
            return shift;
        }

        Vector512<double> sums = default;
        for (var i = 0; i < whole; i += Vector512<double>.Count)
        {
            sums += VectorExp.OfNegative(Vector512.Create(terms[i..]) - Vector512.Create(shift));
        }

        var total = VectorMath.Total(sums) + Math.Exp(sum - shift);
        foreach (var term in terms[whole..])
        {
            total += Math.Exp(term - shift);
        }

        return shift + Math.Log(total);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ReplaceSmallest(double ratio)
    {
        var heap = _largest;
        var (smallest, place) = (heap[0], 0);
        for (var child = 1; child < heap.Length; child = (2 * place) + 1)
        {
            child += heap[Math.Min(child + 1, heap.Length - 1)] < heap[child] ? 1 : 0;
            if (heap[child] >= ratio)
            {
                break;
            }

            (heap[place], place) = (heap[child], child);
        }

        heap[place] = ratio;
        return smallest;
    }
}

/// <summary>One observation's part in leave-one-out.</summary>
/// <param name="Elpd">The log predictive density of the observation, given the others.</param>
/// <param name="Lpd">The same given all, itself included.</param>
/// <param name="ParetoK">The shape of the ratios' tail; +∞ where none could be fitted.</param>
internal readonly record struct PointwiseLoo(double Elpd, double Lpd, double ParetoK);
