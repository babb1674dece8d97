namespace Poise.Modeling.Centring;

/// <summary>
/// What the data say of one effect x: their log likelihood has about the slope
/// c²·(<see cref="Pull"/> + <see cref="Trades"/>·δθ − <see cref="Precision"/>·(x − <see cref="Mean"/>)), where δθ is
/// how far some shared coordinates lie from their means, and c is 1 or the inverse of a residual sd.
/// </summary>
/// <param name="Mean">Of x.</param>
/// <param name="Precision">0 where the data say nothing that can be told from noise.</param>
/// <param name="Pull">The slope at the means.</param>
/// <param name="Trades">One for each of its group's shared coordinates.</param>
/// <param name="Location">The mean of its prior's location m.</param>
/// <param name="Slope">Of m on its parent effect.</param>
internal sealed record Evidence(
    double Mean, double Precision, double Pull, double[] Trades, double Location, double Slope);

/// <summary>The evidence on the effects of one declaration. Its numbers are stored with a run.</summary>
/// <param name="Precision">Which of the hierarchy's precisions is c; −1 for none.</param>
/// <param name="Shared">The shared coordinates.</param>
/// <param name="Means">Theirs.</param>
/// <param name="Each">For each effect.</param>
internal sealed record GroupEvidence(int Precision, int[] Shared, double[] Means, Evidence[] Each)
{
    /// <summary>Whether its effects get new coordinates. If not, they still speak to their parents.</summary>
    public bool IsRecentred { get; init; }

    /// <summary>Whether the effects' <see cref="Effect.Readings"/> stand in for what was measured.</summary>
    public bool IsRead { get; init; }

    /// <summary>
    /// Orthonormal rows, one after another. If there are any, the evidence is on these combinations of the effects.
    /// </summary>
    public double[] Axes { get; init; } = [];

    public static List<GroupEvidence> Read(double[] numbers)
    {
        var (groups, rest) = (new List<GroupEvidence>(), new Queue<double>(numbers));
        double[] Next(int count) => [.. Enumerable.Range(0, count).Select(_ => rest.Dequeue())];
        while (rest.Count > 0)
        {
            var head = Array.ConvertAll(Next(6), number => (int)number);
            var (shared, means) = (Array.ConvertAll(Next(head[1]), number => (int)number), Next(head[1]));
            Evidence One(double[] row) => new(row[0], row[1], row[2], row[5..], row[3], row[4]);
            Evidence[] each = [.. Enumerable.Range(0, head[2]).Select(_ => One(Next(5 + shared.Length)))];
            groups.Add(new(head[0], shared, means, each)
            {
                IsRecentred = head[3] == 1,
                IsRead = head[4] == 1,
                Axes = Next(head[5]),
            });
        }

        return groups;
    }

    /// <summary>The components of a vector along the axes, or with <paramref name="undoes"/> the reverse.</summary>
    public Real[] Turned(Real[] vector, bool undoes = false)
    {
        var size = vector.Length;
        double Element(int k) => undoes ? Axes[(k % size * size) + (k / size)] : Axes[k];
        return Axes.Length == 0
            ? vector
            : [.. new DataMatrix(size, size, [.. Axes.Select((_, k) => Element(k))]) * (Vector)vector];
    }

    public double[] Numbers() =>
    [
        Precision, Shared.Length, Each.Length, IsRecentred ? 1 : 0, IsRead ? 1 : 0, Axes.Length, .. Shared, .. Means,
        .. Each.SelectMany(e => (double[])[e.Mean, e.Precision, e.Pull, e.Location, e.Slope, .. e.Trades]), .. Axes,
    ];
}
