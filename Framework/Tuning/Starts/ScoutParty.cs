using Poise.Numerics;
using Poise.Randomness;
using Poise.Spaces;

namespace Poise.Tuning.Starts;

/// <summary>Sends a <see cref="Scout"/> from each origin that no climb has settled.</summary>
/// <param name="newScout">Makes a scout's chain from its start, covariance and stream.</param>
/// <param name="newView">Makes a view of the target for the calling thread.</param>
/// <param name="origins">They know the priors' sizes.</param>
/// <param name="budget">Its threads and its cancellation.</param>
/// <param name="stream">Its own stream.</param>
internal sealed class ScoutParty(
    Func<double[], Preconditioner, Xoshiro, AdaptiveChain> newScout,
    Func<TargetView> newView,
    Origins origins,
    SearchBudget budget,
    Xoshiro stream)
{
    /// <summary>Each coordinate's size, for a target that has no prior or no gradient.</summary>
    public Preconditioner? Sizes { get; init; }

    /// <summary>How many of the first starts are the user's. Their scouts stay where they first settle.</summary>
    public int Given { get; init; }

    /// <summary>The basin of each start.</summary>
    /// <param name="starts">Null where none was found.</param>
    /// <param name="known">What climbs found from each.</param>
    /// <param name="top">A top that may lie where no scout goes. If so, its basin is added.</param>
    public Basin?[] Complete(double[]?[] starts, Basin?[] known, Mode? top)
    {
        Basin?[] basins = [.. known];
        Send(starts, basins, i => starts[i] is not null && known[i] is null, isPatient: false);
        if (top is not null && basins.OfType<Basin>().All(Basin.Of(top).IsApartFrom))
        {
            (starts, basins) = ([.. starts, top.Point], [.. basins, null]);
            Send(starts, basins, i => i == known.Length, isPatient: false);
        }

        var regions = SurveyOf(basins.Select(basin => basin?.Widened())).Regions();
        return regions.Count > 1 ? Persevere(starts, basins) : basins;
    }

    private static Survey SurveyOf(IEnumerable<Basin?> basins) => new() { Reached = [.. basins.OfType<Basin>()] };

    // Scouts that end apart may all be on plateaus, as where a mixture has an empty component, and the way down to the
    // mass takes long to find. Chains would find it one by one, and disagree.
    private Basin?[] Persevere(double[]?[] starts, Basin?[] first)
    {
        var kept = SurveyOf(first).ForChains();
        Basin?[] later = [.. first];
        Send(starts, later, i => i >= Given && first[i] is { IsScouted: true } own && kept.Contains(own), true);

        // That a scout has left a place is no evidence against it.
        var left = first.Where((basin, i) => basin?.IsApartFrom(later[i]!) == true).ToList();
        return [.. later, .. left.Intersect(SurveyOf([.. later, .. left]).ForChains())];
    }

    private void Send(double[]?[] starts, Basin?[] basins, Func<int, bool> isSent, bool isPatient)
    {
        int[] sent = [.. Enumerable.Range(0, starts.Length).Where(isSent)];
        void One(int worker, int job, CancellationToken cancellation)
        {
            var (index, start, view) = (sent[job], starts[sent[job]]!, newView());
            var probe = new Probe(view, new(long.MaxValue, 0, cancellation));

            // On a steep slope a walk takes tiny steps, and without a gradient it would never arrive.
            var nearer = probe.HasGradient || view.Space.HasIntegers ? null : RoughClimb.From(probe, start, Sizes);
            var covariance = nearer?.Factor ?? origins.SizesAt(probe, start) ?? Sizes;
            (start, covariance) = (nearer?.Centre ?? start, covariance ?? Preconditioner.Identity(start.Length));
            AdaptiveChain Chain() => newScout(start, covariance, stream.Child(index));
            basins[index] = Scout.Run(Chain, probe, isPatient, cancellation) ?? basins[index];
        }

        Workers.Run(sent.Length, budget.Threads, One, budget.Cancellation);
    }
}
