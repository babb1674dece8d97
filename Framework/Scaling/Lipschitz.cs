namespace Poise.Scaling;

/// <summary>Looks for a jump or a cusp in a function known only by its values.</summary>
internal static class Lipschitz
{
    /// <summary>
    /// Follows the steeper half of each grid cell down to <paramref name="resolution"/> of its width. A Lipschitz
    /// function's slope settles on the way; one that still grows over the last halvings has no bound.
    /// </summary>
    /// <returns>A point where the slope is unbounded, or null.</returns>
    public static double? FindBreak(Func<double, double> function, IReadOnlyList<double> grid, double resolution)
    {
        var halvings = (int)-Math.Log2(resolution);
        for (var cell = 1; cell < grid.Count; cell++)
        {
            double left = grid[cell - 1], right = grid[cell], atLeft = function(left), atRight = function(right);
            double wholeRise = Math.Abs(atRight - atLeft), earlierRise = wholeRise;
            for (var i = halvings; i > 0; i--)
            {
                earlierRise = i == 8 ? Math.Abs(atRight - atLeft) : earlierRise;
                double middle = (left + right) / 2, atMiddle = function(middle);
                (left, atLeft, right, atRight) = Math.Abs(atMiddle - atLeft) > Math.Abs(atRight - atMiddle)
                    ? (left, atLeft, middle, atMiddle)
                    : (middle, atMiddle, right, atRight);
            }

            // Eight halvings divide a Lipschitz function's rise by 256. The other two terms keep rounding from counting.
            var rise = Math.Abs(atRight - atLeft);
            if (rise > earlierRise / 32 && rise > 100 * resolution * wholeRise && rise > 1e-8 * (1 + Math.Abs(atLeft)))
            {
                return (left + right) / 2;
            }
        }

        return null;
    }
}
