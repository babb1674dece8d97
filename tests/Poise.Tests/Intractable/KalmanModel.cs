namespace Poise.Tests.Intractable;

/// <summary>A series for <c>linear-state-space</c>, and its posterior by the Kalman filter on a grid.</summary>
internal sealed class KalmanModel
{
    private const int Length = 40, Nodes = 60;

    private readonly double[] _series = new double[Length];

    public KalmanModel()
    {
        var (random, state) = (new RandomSource(1), 0.0);
        for (var time = 0; time < Length; time++)
        {
            state = (0.5 * state) + random.NextNormal();
            _series[time] = 1 + state + random.NextNormal();
        }
    }

    public string Keys(Scratch scratch)
    {
        var path = scratch.Write("series.csv", $"value\n{string.Join('\n', _series.Select(Lab.Text))}\n");
        return $"'kind':'sample','seed':1,'target':{{'type':'linear-state-space','data':'{Lab.Json(path)}'}}";
    }

    /// <summary>
    /// Of phi and sigma. Where phi nears 1 the data say little of mu, whose tails are then too heavy to test.
    /// </summary>
    public IEnumerable<(string Name, double Mean, double Sd)> Moments()
    {
        var middles = Enumerable.Range(0, 2 * Nodes).Select(i => (i + 0.5) / (2 * Nodes)).ToList();
        var grid = (from u in middles
                    from v in middles
                    let point = (double[])[-Math.Cos(Math.PI * u), 4 * v]
                    let density = Math.Exp(LogDensity(point[0], point[1]))
                    select (Point: point, Weight: Math.Sin(Math.PI * u) * density)).ToList();
        double Mean(Func<double[], double> function) =>
            grid.Sum(node => node.Weight * function(node.Point)) / grid.Sum(node => node.Weight);
        double Sd(int i) => Math.Sqrt(Mean(point => point[i] * point[i]) - Math.Pow(Mean(point => point[i]), 2));
        return [("phi", Mean(point => point[0]), Sd(0)), ("sigma", Mean(point => point[1]), Sd(1))];
    }

    // The filter is linear, so running it on the series and on ones gives a quadratic in mu, which integrates exactly.
    private double LogDensity(double phi, double sigma)
    {
        double variance = sigma * sigma / (1 - (phi * phi)), ofSeries = 0, ofOnes = 0, logScale = 0;
        double squares = 0, cross = 0, precision = 1e-4;
        foreach (var value in _series)
        {
            var (error, unit, total) = (value - ofSeries, 1 - ofOnes, variance + 1);
            (squares, cross, precision) =
                (squares + (error * error / total), cross + (error * unit / total), precision + (unit * unit / total));
            logScale += Math.Log(total);
            (ofSeries, ofOnes) =
                (phi * (ofSeries + (variance / total * error)), phi * (ofOnes + (variance / total * unit)));
            variance = (phi * phi * variance / total) + (sigma * sigma);
        }

        var logPrior = (4 * Math.Log(1 + phi)) + (0.5 * Math.Log(1 - phi)) - (sigma * sigma / 2);
        return logPrior - ((logScale + Math.Log(precision) + squares - (cross * cross / precision)) / 2);
    }
}
