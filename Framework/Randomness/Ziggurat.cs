using MathNet.Numerics;

namespace Poise.Randomness;

/// <summary>
/// Normal numbers by McFarland's modified ziggurat, whose rectangles lie wholly under the density: a draw from one is a
/// table look-up and a product, with no test. The remaining 0.15% come from the slivers beside the rectangles and from
/// the tail.
/// </summary>
internal static class Ziggurat
{
    public const int Layers = 2048;

    /// <summary>
    /// Makes 52 bits a double in (2, 4) whose last bit is set, so that less 3 it lies on a grid that is symmetric about
    /// 0.
    /// </summary>
    public const ulong TwoBits = 0x4000000000000001;

    /// <summary>
    /// The half-width of each rectangle, from the bottom up, and NaN for the layers that stand for the remainder.
    /// </summary>
    public static readonly double[] Widths = BuildWidths();

    private static readonly int Rectangles = Array.FindIndex(Widths, double.IsNaN);
    private static readonly double[] Heights = BuildHeights();
    private static readonly double[] CumulativeRemainder = BuildRemainder();

    // The first piece that each equal share of the remainder can fall in, which makes the search a step or two.
    private static readonly int[] Guide =
    [
        .. Enumerable.Range(0, Layers).Select(
            share => ~Array.BinarySearch(CumulativeRemainder, share * CumulativeRemainder[^1] / Layers)),
    ];

    /// <summary>
    /// The low bits choose the layer and the top 52 the place in it. NaN means that <see cref="FromRemainder"/> must
    /// draw instead.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double FromRectangle(ulong bits) =>
        Widths[(int)bits & (Layers - 1)] * (BitConverter.UInt64BitsToDouble((bits >> 12) | TwoBits) - 3);

    public static double FromRemainder(RandomSource random)
    {
        var share = random.NextUniform();
        var piece = Guide[(int)(share * Layers)];
        while (CumulativeRemainder[piece] < share * CumulativeRemainder[^1])
        {
            piece++;
        }

        var magnitude = piece == 0
            ? FromTail(random)
            : FromSliver(random, Edge(piece), Edge(piece - 1), Heights[piece - 1], Heights[piece]);
        return double.CopySign(magnitude, (long)random.NextBits());
    }

    private static double Density(double x) => Math.Exp(-0.5 * x * x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Edge(int layer) => layer < Rectangles ? Widths[layer] : 0;

    // Marsaglia's exponential envelope.
    private static double FromTail(RandomSource random)
    {
        while (true)
        {
            var excess = random.NextExponential() / Widths[0];
            if (2 * random.NextExponential() > excess * excess)
            {
                return Widths[0] + excess;
            }
        }
    }

    // A sliver nearly fills the triangle under its chord, so a point drawn there is seldom rejected. Below 1 the
    // density is concave and can rise above the chord, by at most width²/8 since |f″| ≤ 1, and the triangle grows to
    // cover that.
    private static double FromSliver(RandomSource random, double left, double right, double floor, double ceiling)
    {
        double width = right - left, height = ceiling - floor;
        var growth = left < 1 ? 1 + (width * width / (8 * height)) : 1;
        while (true)
        {
            double a = random.NextUniform(), b = random.NextUniform();
            var x = left + (growth * width * double.MinNative(a, b));
            if (floor + (growth * height * (1 - double.MaxNative(a, b))) < Density(x))
            {
                return x;
            }
        }
    }

    // Each rectangle has area A = √(π/2)/Layers: its width x is the larger root of x·(f(x) − floor) = A. Newton's
    // method falls to it from the width below, and fails to find it once no further rectangle fits.
    private static double[] BuildWidths()
    {
        var widths = GC.AllocateArray<double>(Layers, pinned: true);
        Array.Fill(widths, double.NaN);
        double area = Math.Sqrt(Math.PI / 2) / Layers, floor = 0, x = 4;
        for (var layer = 0; layer < Layers; layer++)
        {
            var change = 1.0;
            for (var i = 0; i < 50 && Math.Abs(change) > 1e-14; i++)
            {
                var density = Density(x);
                change = ((x * (density - floor)) - area) / ((density * (1 - (x * x))) - floor);
                x -= change;
            }

            if (!(Math.Abs(change) <= 1e-14 && x > 0))
            {
                break;
            }

            widths[layer] = x;
            floor = Density(x);
        }

        return widths;
    }

    private static double[] BuildHeights() =>
        Array.ConvertAll(Widths, width => double.IsNaN(width) ? 1 : Density(width));

    private static double[] BuildRemainder()
    {
        static double Beyond(double x) => Math.Sqrt(Math.PI / 2) * SpecialFunctions.Erfc(x / Math.Sqrt(2));

        var cumulative = new double[Rectangles + 1];
        cumulative[0] = Beyond(Widths[0]);
        for (var piece = 1; piece <= Rectangles; piece++)
        {
            double left = Edge(piece), right = Edge(piece - 1);
            cumulative[piece] =
                cumulative[piece - 1] + Beyond(left) - Beyond(right) - ((right - left) * Heights[piece - 1]);
        }

        return cumulative;
    }
}
