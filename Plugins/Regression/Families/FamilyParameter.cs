using Poise.Plugins.Regression.Expressions;

namespace Poise.Plugins.Regression.Families;

/// <summary>A parameter beside the coefficients. Unless overridden it is positive, with an exponential prior.</summary>
/// <param name="name">What the results and "priorScale" call it.</param>
/// <param name="guess">A rough value, from a fit's dispersion.</param>
internal class FamilyParameter(string name, Func<double, double> guess)
{
    public static FamilyParameter Shape { get; } = new("shape", dispersion => 1 / dispersion);

    public string Name => name;

    /// <summary>Its prior's scale where none is given, from the spread of the linear predictor.</summary>
    public Func<double, double> DefaultScale { get; init; } = _ => 1;

    /// <summary>Flat over the values that it can take.</summary>
    public virtual Distribution Support => Language.HalfFlat();

    public virtual IScalePrior Prior(double scale) => new ExponentialPrior(scale);

    /// <summary>As a fast density takes it.</summary>
    public virtual Parameter Plain(double dispersion) => new(name) { Lower = 0, Initial = guess(dispersion) };

    /// <summary>As a multiple of its rough value, for the variable at <paramref name="place"/>.</summary>
    public virtual Real Declare(Coordinates coordinates, int place, double scale, double dispersion)
    {
        var unit = Math.Min(guess(dispersion), GroupCovariance.MostPriorMeans * scale);
        return unit * coordinates.Next(place, PriorWithRate(unit / scale), values => values[place] / unit);
    }

    protected virtual Distribution PriorWithRate(double rate) => Language.Exponential(rate);
}
