namespace Poise.Hosting.Presentation;

/// <summary>Equal bins, from a lowest edge.</summary>
internal sealed record Bins(double Low, double Width, int Count)
{
    /// <summary>Of all the values, those outside the bins included.</summary>
    public double[] Shares(double[] values)
    {
        var shares = new double[Count];
        foreach (var value in values)
        {
            if ((value - Low) / Width is >= 0 and var place && place < Count)
            {
                shares[(int)place] += 1.0 / values.Length;
            }
        }

        return shares;
    }

    /// <summary>At each bin's middle, smoothed with its neighbours by the weights 1, 2, 1.</summary>
    public IEnumerable<(double X, double Y)> Density(double[] values)
    {
        var shares = Shares(values);
        double Smoothed(int bin) =>
            (shares[Math.Max(bin - 1, 0)] + (2 * shares[bin]) + shares[Math.Min(bin + 1, Count - 1)]) / 4;
        for (var bin = 0; bin < Count; bin++)
        {
            yield return (Low + ((bin + 0.5) * Width), Smoothed(bin) / Width);
        }
    }
}
