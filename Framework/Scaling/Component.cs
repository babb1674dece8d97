using Poise.Spaces;

namespace Poise.Scaling;

/// <summary>
/// The one-dimensional density f of a product target, tabulated on x = centre + width·sinh(t). The trapezoid rule in t
/// converges geometrically for a smooth f, and the grid reaches far enough for polynomial tails.
/// </summary>
internal sealed class Component
{
    private const double Reach = 20;
    private const double Negligible = -600;

    private readonly TargetView _target;
    private readonly double _centre, _width;

    public Component(Named<ITarget> component)
    {
        _target = new TargetView(component, new ParameterSpace(component.Plugin), Weight.Density);
        (_centre, _width) = Locate();
        for (var nodes = 1 << 12; nodes <= 1 << 20; nodes *= 2)
        {
            var previous = Information;
            Information = Tabulate(nodes).Sum(node => node.Mass * Math.Pow(Score(node.X), 2));
            if (Math.Abs(Information - previous) <= 1e-9 * Information)
            {
                break;
            }
        }
    }

    /// <summary>I = E[(f′/f)²].</summary>
    public double Information { get; } = double.NaN;

    /// <summary>The nodes where f is not negligible, in order, with masses that sum to 1.</summary>
    public Node[] Tabulate(int nodes)
    {
        var table = Grid(nodes).Select(node => (node.X, node.Span, Log: LogDensity(node.X)))
            .Where(node => double.IsFinite(node.Log)).ToArray();
        var peak = table.Length == 0 ? 0 : table.Max(node => node.Log);
        var total = table.Sum(node => node.Span * Math.Exp(node.Log - peak));
        return [.. table.Where(node => node.Log - peak > Negligible)
            .Select(
                node => new Node(
                    node.X, _target.Variables([node.X])[0], node.Span, node.Span * Math.Exp(node.Log - peak) / total))];
    }

    /// <summary>The ways in which f visibly breaks the scaling theorem's assumptions.</summary>
    public IEnumerable<string> BrokenAssumptions()
    {
        var nodes = Tabulate(1 << 12);
        var bulk = nodes.Where(node => node.Mass > 1e-10).Select(node => node.X).ToArray();
        var grid = Grid(1 << 12).Select(node => node.X).ToArray();
        var edge = Array.FindIndex(grid, x => bulk.Contains(x));
        if (grid.Skip(Math.Max(edge - 1, 0)).Take(bulk.Length + 2)
            .Where(x => !double.IsFinite(LogDensity(x))).Cast<double?>().FirstOrDefault() is { } zero)
        {
            yield return $"its density is not positive at {Wording.Number(zero, 3)}";
        }
        else if (Lipschitz.FindBreak(Score, bulk, _target.HasGradient ? 1e-10 : 1e-4) is { } jump)
        {
            yield return $"f′/f is not Lipschitz near {Wording.Number(Math.Round(jump, 6), 3)}";
        }
        else if (CurvatureAtEnds(nodes[0].X, nodes[^1].X)
            > Math.Max(20 * Information, 2.5 * CurvatureAtEnds(bulk[0], bulk[^1])))
        {
            yield return "f′/f is not Lipschitz: it grows faster than linearly in a tail";
        }

        double CurvatureAtEnds(double left, double right) => Curvature(left) + Curvature(right);
    }

    private IEnumerable<(double X, double Span)> Grid(int nodes) =>
        Enumerable.Range(0, nodes).Select(i => Reach * ((2 * (i + 0.5) / nodes) - 1))
            .Select(t => (_centre + (_width * Math.Sinh(t)), _width * Math.Cosh(t) * 2 * Reach / nodes));

    private double LogDensity(double x) => _target.LogWeight([x]);

    private double Score(double x)
    {
        if (_target.HasGradient)
        {
            Span<double> gradient = [0];
            _target.LogDensity([x], gradient);
            return gradient[0];
        }

        var step = 1e-6 * (_width + Math.Abs(x - _centre));
        return (LogDensity(x + step) - LogDensity(x - step)) / (2 * step);
    }

    private double Curvature(double x) =>
        Math.Abs(Score(x + (0.01 * _width)) - Score(x - (0.01 * _width))) / (0.02 * _width);

    // The median and half the interquartile range of exact draws; failing those, the declared initial value and 1.
    private (double Centre, double Width) Locate()
    {
        var random = new RandomSource(0);
        var draws = Enumerable.Range(0, 400).Select(_ => _target.Draw(random)?[0]).OfType<double>().Order().ToArray();
        var initial = _target.Space.DeclaredStart()[0];
        return draws.Length > 0
            ? (draws[200], (draws[300] - draws[100]) / 2)
            : (double.IsNaN(initial) ? 0 : initial, 1);
    }

    /// <param name="X">The free coordinate.</param>
    /// <param name="Value">The same point on the target's scale.</param>
    /// <param name="Span">The length of its cell.</param>
    /// <param name="Mass">The probability of its cell.</param>
    internal readonly record struct Node(double X, double Value, double Span, double Mass);
}
