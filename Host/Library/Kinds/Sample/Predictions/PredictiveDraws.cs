using Poise.Randomness;

namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>Writes a value for each observation at one draw.</summary>
internal delegate void ValuesAt(int draw, Span<double> values);

/// <summary>
/// What each chosen draw predicts. Each has a stream of its own, so asking again gives the same answer.
/// </summary>
internal sealed class PredictiveDraws(Observations observations, DrawSelection draws, long seed)
{
    // Apart from the children of the seed that drive the sampler.
    private const int Stream = 1000;

    private readonly Xoshiro _root = Xoshiro.FromSeed((ulong)seed).Child(Stream);

    public Observations Observations => observations;

    public int Count => draws.Count;

    public int InEachChain => draws.InEachChain;

    public void Predict(int draw, Span<double> means, Span<double> values) =>
        observations.Predict(draws[draw], new(_root.Child(draw)), means, values);

    public void Replicate(int draw, Span<double> values) => Predict(draw, [], values);

    /// <summary>Several independent sets of data at one draw.</summary>
    public double[][] Replicates(int draw, int count)
    {
        var random = new RandomSource(_root.Child(draw));
        double[][] sets = [.. Enumerable.Range(0, count).Select(_ => new double[observations.Cells.Count])];
        Array.ForEach(sets, values => observations.Predict(draws[draw], random, [], values));
        return sets;
    }

    public void LogLikelihoods(int draw, Span<double> values) => observations.LogLikelihoods(draws[draw], values);

    public Draws Collect(ResponseIndex places, ValuesAt evaluate)
    {
        var width = places.Count;
        var chains = new ReadOnlyMemory<double>[draws.Chains];
        for (var chain = 0; chain < chains.Length; chain++)
        {
            var values = new double[checked(InEachChain * width)];
            for (var draw = 0; draw < InEachChain; draw++)
            {
                evaluate((chain * InEachChain) + draw, values.AsSpan(draw * width, width));
            }

            chains[chain] = values;
        }

        return new(places.Names, chains);
    }
}
