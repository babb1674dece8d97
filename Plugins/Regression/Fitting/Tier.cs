namespace Poise.Plugins.Regression.Fitting;

/// <summary>One group term of a <see cref="Nest"/>, with rough estimates of its effects and their covariance.</summary>
internal sealed class Tier
{
    // Keeps an estimated covariance from becoming singular.
    private const double CorrelationShrinkage = 0.98;

    private SymmetricMatrices _swept = null!;

    /// <param name="term">The term.</param>
    /// <param name="unit">A first guess at how far its effects move the linear predictor.</param>
    public Tier(GroupDesign term, double unit)
    {
        Term = term;
        Effects = [.. term.Columns.Select(_ => new double[term.Count])];
        Covariance = new(1, term.Width);
        foreach (var (k, column) in term.Columns.Index())
        {
            var meanSquare = column.Average(value => value * value);
            Covariance[0, k, k] = unit * unit / (meanSquare > 0 ? meanSquare : 1);
        }
    }

    public GroupDesign Term { get; }

    /// <summary>The terms that it lies within, the nearest first, with the group there of each of its own.</summary>
    public List<(Tier Tier, int[] Groups)> Outer { get; } = [];

    /// <summary>For each effect, its value in each group.</summary>
    public double[][] Effects { get; }

    public SymmetricMatrices Covariance { get; private set; }

    public double[] Variances => [.. Enumerable.Range(0, Term.Width).Select(k => Covariance[0, k, k])];

    /// <summary>
    /// For each group Σ w·vv′ over its rows, where v holds this term's predictors, the outer terms', the nest's shared
    /// ones, and last the working response. The inner terms' effects are integrated out.
    /// </summary>
    public SymmetricMatrices Evidence { get; set; } = null!;

    /// <summary>The effective number of parameters in its effects.</summary>
    public double Degrees { get; private set; }

    /// <summary>
    /// Integrates its effects out, and adds what is left of the evidence to that of the groups around.
    /// </summary>
    public void Eliminate(SymmetricMatrices outer)
    {
        var (width, precision) = (Term.Width, Covariance.Copy());
        precision.Sweep(0, width);
        _swept = Evidence.Copy();
        for (var group = 0; group < Term.Count; group++)
        {
            for (var k = 0; k < width * width; k++)
            {
                _swept[group, k / width, k % width] -= precision[0, k / width, k % width];
            }

            _swept.Sweep(group, width);
            var parent = Outer.Count > 0 ? Outer[0].Groups[group] : 0;
            for (var k = 0; k < outer.Size * outer.Size; k++)
            {
                var (row, column) = Math.DivRem(k, outer.Size);
                outer[parent, row, column] += _swept[group, width + row, width + column];
            }
        }
    }

    /// <summary>The effects' means, given a value in each of its groups for all that lies outside it.</summary>
    public double[][] Solve(IReadOnlyList<Func<int, double>> outside)
    {
        double Mean(int effect, int group)
        {
            var mean = _swept[group, effect, _swept.Size - 1];
            for (var m = 0; m < outside.Count; m++)
            {
                mean -= _swept[group, effect, Term.Width + m] * outside[m](group);
            }

            return mean;
        }

        return [.. Effects.Select((values, k) => values.Select((_, group) => Mean(k, group)).ToArray())];
    }

    /// <summary>A step of the EM algorithm.</summary>
    public void UpdateCovariance()
    {
        (Covariance, Degrees) = (new(1, Term.Width), 0);
        for (var entry = 0; entry < Term.Width * Term.Width; entry++)
        {
            var (k, l) = Math.DivRem(entry, Term.Width);
            var share = Term.HasCorrelations ? CorrelationShrinkage : 0;
            for (var group = 0; group < Term.Count; group++)
            {
                var product = (Effects[k][group] * Effects[l][group]) - _swept[group, k, l];
                Covariance[0, k, l] += (k == l ? 1 : share) * product / Term.Count;
                Degrees -= _swept[group, k, l] * Evidence[group, k, l];
            }
        }
    }
}
