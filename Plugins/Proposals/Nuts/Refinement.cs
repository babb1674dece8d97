namespace Poise.Plugins.Proposals.Nuts;

/// <summary>
/// Takes a leapfrog step in 1, 2, 4, … pieces: the fewest that keep the energy steady. So a trajectory slows down only
/// where the curvature is high. The step counts only if the way back needs as many pieces, which keeps it reversible
/// (Bou-Rabee, Carpenter, Kleppe and Liu, arXiv 2506.18746).
/// </summary>
internal sealed class Refinement(ChainContext chain)
{
    public const double DivergentEnergy = 1000;

    private const int MostPieces = 64;
    private const double Tolerance = 6;

    private readonly Leapfrog _spare = new(chain);

    /// <summary>The gradients evaluated so far.</summary>
    public int Gradients { get; set; }

    /// <summary>Those of the last step.</summary>
    public int Pieces { get; private set; }

    /// <summary>How far the energy ranged over the last step; +∞ where it could not be computed.</summary>
    public double Range { get; private set; }

    /// <summary>False if the step has diverged, or cannot be taken back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Step(Leapfrog end, double time)
    {
        // Until a chain has arrived, a large error says that the step size is wrong, and warm-up is to mend that.
        var refines = chain.Stage != ChainStage.Arriving;
        if (refines)
        {
            _spare.Become(end);
        }

        (Pieces, Range) = (1, Cross(end, time, 1));
        for (var coarser = double.NaN; refines && !Suffices(Pieces, Range, coarser);)
        {
            end.Become(_spare);
            (coarser, Pieces) = (Range, 2 * Pieces);
            Range = Cross(end, time, Pieces);
        }

        return !refines || (Range <= DivergentEnergy && (Pieces == 1 || NeedsAsManyBack(end, time)));
    }

    // More pieces are no help at a jump in the density, where the range stays the same, nor at a wall.
    private static bool Suffices(int pieces, double range, double coarser) =>
        range <= Tolerance || pieces == MostPieces || Math.Abs(range - coarser) < 1 || (pieces > 2 && range == coarser);

    private bool NeedsAsManyBack(Leapfrog end, double time)
    {
        var coarser = double.NaN;
        for (var pieces = 1; pieces < Pieces; pieces *= 2)
        {
            _spare.Become(end);
            var range = Cross(_spare, -time, pieces);
            if (Suffices(pieces, range, coarser))
            {
                return false;
            }

            coarser = range;
        }

        return Suffices(Pieces, Range, coarser);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Cross(Leapfrog end, double time, int pieces)
    {
        double low = end.Point.Energy, high = low;
        for (var piece = 0; piece < pieces && high - low <= DivergentEnergy; piece++)
        {
            end.Step(time / pieces);
            Gradients++;
            var energy = double.IsFinite(end.Point.Energy) ? end.Point.Energy : double.PositiveInfinity;
            (low, high) = (Math.Min(low, energy), Math.Max(high, energy));
        }

        return high - low;
    }
}
