using System.Diagnostics;
using Poise.Spaces;

namespace Poise.Checks;

/// <summary>Looks for state that a target shares between calls, by evaluating it on several threads at once.</summary>
internal sealed class RaceProbe
{
    public const string Finding = "one point gives different values when several threads call at once. "
        + "All chains share one instance: keep buffers in locals, and use only the RandomSource passed in.";

    /// <summary>No probe takes longer, apart from the calls that are under way.</summary>
    public static readonly TimeSpan Longest = TimeSpan.FromMilliseconds(300);

    private const int FewestOverlaps = 16, FewestRepeats = 32, Scalars = 3;
    private const double Tolerance = 1e-9;

    private readonly IReadOnlyList<double[]> _points;
    private readonly Func<TargetView> _newView;
    private readonly bool _usesGradients, _usesCoins;
    private readonly double[][] _expected;
    private long _calls, _overlaps;
    private volatile bool _differs;

    /// <param name="points">Two or more, in free coordinates.</param>
    /// <param name="newView">Makes a view for each thread.</param>
    /// <param name="usesGradients">Whether to probe the gradient too.</param>
    /// <param name="usesCoins">Whether to probe the coin too.</param>
    public RaceProbe(IReadOnlyList<double[]> points, Func<TargetView> newView, bool usesGradients, bool usesCoins)
    {
        (_points, _newView, _usesGradients, _usesCoins) = (points, newView, usesGradients, usesCoins);
        var view = newView();
        _expected = [.. points.Select((_, index) => Evaluate(view, index, NewValues(view)))];
    }

    /// <summary>
    /// Whether values change when calls overlap. That can be missed, but is never found in a sound target.
    /// </summary>
    /// <param name="threads">How many call at once.</param>
    /// <param name="overlaps">After this many overlapping calls it is satisfied.</param>
    /// <param name="time">So it is after this time, provided that a few have overlapped.</param>
    public bool Differs(int threads, long overlaps, TimeSpan time)
    {
        var began = Stopwatch.GetTimestamp();
        bool IsSatisfied()
        {
            var seen = Interlocked.Read(ref _overlaps);
            return seen >= overlaps || Stopwatch.GetElapsedTime(began) > (seen < FewestOverlaps ? Longest : time);
        }

        void Call(int worker, int job, CancellationToken _)
        {
            var view = _newView();
            var values = NewValues(view);
            for (var i = job * _points.Count / threads; !_differs && !IsSatisfied(); i = (i + 1) % _points.Count)
            {
                var ticket = Interlocked.Increment(ref _calls);
                if (!Repeats(view, i, values))
                {
                    _differs = true;
                }

                Interlocked.Add(ref _overlaps, Interlocked.Read(ref _calls) == ticket ? 0 : 1);
            }
        }

        Workers.Run(threads, threads, Call, CancellationToken.None);
        return _differs;
    }

    /// <summary>
    /// Whether values change on one thread too, over several times the calls that showed a difference.
    /// </summary>
    public bool IsNoisy()
    {
        var view = _newView();
        var repeats = (int)Math.Min(int.MaxValue, FewestRepeats + (4 * _calls));
        return !Enumerable.Range(0, repeats).All(i => Repeats(view, i % _points.Count, NewValues(view)));
    }

    // A target may add its terms in any order, and so differ in the last digits.
    private static bool Agree(double a, double b) => a.Equals(b) || Math.Abs(a - b) / (1 + Math.Abs(a)) <= Tolerance;

    private double[] NewValues(TargetView view) =>
        new double[Scalars + view.Space.Variables.Count + (_usesGradients ? view.Dimension : 0)];

    private double[] Evaluate(TargetView view, int index, double[] values)
    {
        var point = _points[index];
        values[0] = view.LogWeight(point);
        values[1] = _usesGradients ? view.LogDensity(point, values.AsSpan(^view.Dimension)) : 0;
        values[2] = _usesCoins ? view.MeanHeads(point, flips: 1, new RandomSource(index)) : 0;
        view.Variables(point).CopyTo(values.AsSpan(Scalars));
        return values;
    }

    // On a busy machine calls overlap only where a thread is interrupted, so the target must take most of the time.
    private bool Repeats(TargetView view, int index, double[] values)
    {
        try
        {
            Array.Clear(values);
            var expected = _expected[index];
            Evaluate(view, index, values);
            return values.AsSpan().SequenceEqual(expected) || !expected.Zip(values, Agree).Contains(false);
        }
        catch (RunException)
        {
            return false;
        }
    }
}
