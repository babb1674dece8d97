using Poise.Modeling.Distributions;

namespace Poise.Modeling.Definitions;

/// <summary>
/// Draws free coordinates from a definition's priors, each given those before it. A prior that is flat, or that spans
/// dozens of orders of magnitude as Gamma(0.001, 0.001) does, tells nothing of size: its coordinates lie in (−2, 2).
/// </summary>
internal sealed class RoughPrior(Definition definition)
{
    // Each series takes two passes over the graph.
    private const int Trials = 4, MostSeries = 16;
    private const double WidestLogRange = 25, Reach = 2;

    private readonly Interpreter _interpreter = new(definition.Graph);
    private readonly List<Unknowns.Spread> _stated = StatedPriors.Of(definition);
    private readonly Lock _turn = new();

    public void Draw(RandomSource random, Span<double> point)
    {
        lock (_turn)
        {
            _interpreter.Restart();
            var blocks = definition.Unknowns.Blocks;
            for (var i = 0; i < blocks.Count; i++)
            {
                var free = _interpreter.Inputs.AsSpan(definition.Unknowns.CoordinatesOf(i));
                var isDrawn = TryDraw(blocks[i].Prior, random, free);
                for (var k = 0; k < free.Length; k++)
                {
                    free[k] = isDrawn && double.IsFinite(free[k]) ? free[k] : Reach * ((2 * random.NextUniform()) - 1);
                }
            }

            DrawStated(random);
            _interpreter.Inputs.CopyTo(point);
        }
    }

    // Terms are built a vector at a time, so a series cannot be drawn step by step. It is set at its first element's
    // location, and each element is then drawn given that.
    private void DrawStated(RandomSource random)
    {
        var all = _stated.GroupBy(spread => spread.Declaration).OrderBy(series => !series.All(own => own.IsFixed));
        foreach (var series in all.Take(MostSeries))
        {
            Set(series, _ => _interpreter.At(series.First().Location));
            Set(series, own => _interpreter.At(own.Location) + (_interpreter.At(own.Scale) * random.NextNormal()));
        }
    }

    private void Set(IEnumerable<Unknowns.Spread> spreads, Func<Unknowns.Spread, double> valueOf)
    {
        _interpreter.Restart();
        foreach (var (spread, value) in spreads.Select(spread => (spread, valueOf(spread))).ToList())
        {
            ref var coordinate = ref _interpreter.Inputs[definition.Graph[spread.Input.Node].A];
            coordinate = double.IsFinite(value) ? value : coordinate;
        }
    }

    private bool TryDraw(JointDistribution prior, RandomSource random, Span<double> free)
    {
        if (prior is Lone { IsProper: false } || _interpreter.At(prior.IsValid.Indicator) == 0)
        {
            return false;
        }

        var (values, low, high) = (new double[prior.Length], double.PositiveInfinity, double.NegativeInfinity);
        try
        {
            for (var trial = 0; trial < (prior is Lone { HasBound: true } ? Trials : 1); trial++)
            {
                prior.Draw(random, _interpreter.At, values);
                prior.Unconstrain(values, _interpreter.At, free);
                (low, high) = free.IsEmpty ? (0, 0) : (Math.Min(low, free[0]), Math.Max(high, free[0]));
            }
        }
        catch (InputException)
        {
            // It has no way to draw.
            return false;
        }

        // Draws that all round to their bound are as vague as any.
        return high - low < WidestLogRange && !(prior is Lone { HasBound: true } && high == low);
    }
}
