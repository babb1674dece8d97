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
            double left = grid[cell - 1], width = grid[cell] - left;
            double atLeft = function(left), atMiddle = function(left + (width / 2)), atRight = function(grid[cell]);
            var wholeRise = Rise(atLeft, atMiddle, atRight);
            var earlierRise = wholeRise;
            for (var i = halvings; i > 0; i--, width /= 2)
            {
                earlierRise = i == 8 ? Rise(atLeft, atMiddle, atRight) : earlierRise;
                double first = function(left + (width / 4)), second = function(left + (3 * width / 4));
                (left, atLeft, atMiddle, atRight) = Rise(atLeft, first, atMiddle) > Rise(atMiddle, second, atRight)
                    ? (left, atLeft, first, atMiddle)
                    : (left + (width / 2), atMiddle, second, atRight);
            }

            // Eight halvings divide a Lipschitz function's rise by 256. The other two terms keep rounding from
            // counting.
            var rise = Rise(atLeft, atMiddle, atRight);
            if (rise > earlierRise / 32 && rise > 100 * resolution * wholeRise && rise > 1e-8 * (1 + Math.Abs(atLeft)))
            {
                return left + (width / 2);
            }
        }

        return null;
    }

    // Through the middle, so that a cusp between two equal ends counts.
    private static double Rise(double left, double middle, double right) =>
        Math.Abs(middle - left) + Math.Abs(right - middle);
}
