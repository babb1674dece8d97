namespace Poise.Plugins.Regression.Checks;

/// <summary>
/// A line in one predictor for each group of a term, fitted to that group's rows alone. Where the predictor's slope
/// depends on categories, a group has a line for each of their levels.
/// </summary>
internal sealed class GroupLines
{
    // A group whose predictor varies by less than this share of its size has no slope.
    private const double Rounding = 1e-9;

    private readonly List<Line> _lines = [];

    /// <param name="design">The data.</param>
    /// <param name="pilot">The fit, whose residuals get back the groups' intercepts and their slopes in it.</param>
    /// <param name="term">The term.</param>
    /// <param name="predictor">One of its variables.</param>
    /// <param name="hasFreeDispersion">Whether the scatter about the lines has to be estimated.</param>
    public GroupLines(Design design, PilotFit pilot, GroupDesign term, Variable predictor, bool hasFreeDispersion)
    {
        var x = design.Frame[predictor].On(design.Rows);
        var (y, weights) = (new double[x.Length], new double[x.Length]);
        for (var i = 0; i < y.Length; i++)
        {
            var (score, information) = pilot.Row(i);
            (y[i], weights[i]) = (score / information, design.Mass(i) * information);
        }

        var powers = design.Frame.Columns(predictor);
        bool IsOfLines(Strip strip) =>
            strip.Numbers is null || powers.Any(power => ReferenceEquals(power, strip.Numbers));
        foreach (var tier in pilot.Tiers.Where(tier => tier.Term.Label == term.Label))
        {
            foreach (var k in tier.Term.Matrix.Strips.Where(IsOfLines).SelectMany(strip => strip.Columns))
            {
                for (var i = 0; i < y.Length; i++)
                {
                    y[i] += tier.Term.Columns[k][i] * tier.Effects[k][tier.Term.Groups[i]];
                }
            }
        }

        var categories = term.Source.Effects.Terms.Where(parts => parts.Contains(predictor)).SelectMany(parts => parts)
            .Distinct().Select(part => design.Frame[part]).Where(series => series.Levels is not null).ToList();
        string Cell(int i) => string.Join(' ', categories.Select(category => (int)category[design.Rows[i]]));
        var (squares, degrees) = (0.0, 0.0);
        foreach (var rows in Enumerable.Range(0, y.Length).GroupBy(i => (term.Groups[i], Cell(i))))
        {
            double Sum(Func<int, double> value) => rows.Sum(i => weights[i] * value(i));
            var mass = Sum(_ => 1);
            var (centre, level) = (Sum(i => x[i]) / mass, Sum(i => y[i]) / mass);
            var spread = Sum(i => Math.Pow(x[i] - centre, 2));
            if (Math.Sqrt(spread / mass) > Rounding * Math.Abs(centre))
            {
                var slope = Sum(i => (x[i] - centre) * (y[i] - level)) / spread;
                _lines.Add(new(level - (slope * centre), 1 / ((1 / mass) + (centre * centre / spread)), slope, spread));
                squares += Sum(i => Math.Pow(y[i] - level - (slope * (x[i] - centre)), 2));
                degrees += rows.Sum(design.Repeats) - 2;
            }
        }

        Dispersion = hasFreeDispersion && degrees >= _lines.Count ? squares / degrees : pilot.Dispersion;
    }

    public double Dispersion { get; }

    /// <summary>Of the lines where the predictor is 0.</summary>
    public Spread Intercepts => SpreadOf(line => line.Intercept, line => line.InterceptMass);

    public Spread Slopes => SpreadOf(line => line.Slope, line => line.SlopeMass);

    // By the moments of Cochran's Q (DerSimonian and Laird, 1986).
    private Spread SpreadOf(Func<Line, double> estimate, Func<Line, double> mass)
    {
        var (total, degrees) = (_lines.Sum(mass), _lines.Count - 1);
        var mean = _lines.Sum(line => mass(line) * estimate(line)) / total;
        var squares = _lines.Sum(line => mass(line) * Math.Pow(estimate(line) - mean, 2));
        var excess = Math.Max(0, squares - (degrees * Dispersion));
        var variance = excess / (total - (_lines.Sum(line => mass(line) * mass(line)) / total));
        return degrees < 1 || !(excess > 0)
            ? new(0, 0, Chance: 1)
            : new(
                Math.Sqrt(variance),
                degrees * Math.Pow(excess / squares, 2),
                MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(degrees / 2.0, squares / Dispersion / 2));
    }

    /// <summary>How much the groups differ beyond their noise.</summary>
    /// <param name="Deviation">The standard deviation.</param>
    /// <param name="Degrees">As many groups without noise would tell it as well.</param>
    /// <param name="Chance">That noise alone would make them differ as much.</param>
    public sealed record Spread(double Deviation, double Degrees, double Chance);

    private sealed record Line(double Intercept, double InterceptMass, double Slope, double SlopeMass);
}
