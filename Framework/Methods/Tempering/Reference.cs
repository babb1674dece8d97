namespace Poise.Methods.Tempering;

/// <summary>The normalised density at the hot end of a ladder, in free coordinates, for one thread.</summary>
internal abstract class Reference
{
    /// <summary>Writes the gradient too, unless its span is empty.</summary>
    public abstract double LogDensity(ReadOnlySpan<double> free, Span<double> gradient);

    public abstract void Draw(RandomSource random, Span<double> free);
}
