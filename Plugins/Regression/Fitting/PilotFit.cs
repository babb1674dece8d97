namespace Poise.Plugins.Regression.Fitting;

/// <summary>
/// A rough fit of a model with group terms, by penalised quasi-likelihood (Breslow and Clayton, 1993), a nest at a
/// time. It chooses the coordinates that chains move in, so its errors cost speed and never change the posterior.
/// </summary>
internal sealed class PilotFit
{
    private const int Rounds = 12, MostGroupLevel = 16;

    // However many effects there are, this share of the rows is counted as left for the dispersion.
    private const double LeastResidualShare = 0.1;

    private const double LeastInformation = 1e-10;

    private readonly Design _design;
    private readonly NormalPrior _prior;
    private readonly IRowLikelihood _rows;
    private readonly double[] _predictors, _weights, _residuals;

    /// <summary>Without <c>sharesAll</c>, only the coefficients that a group term names are shared.</summary>
    public PilotFit(
        Design design, NormalPrior prior, IRowLikelihood rows, EffectUnit unit, Peak peak, bool sharesAll)
    {
        (_design, _prior, _rows) = (design, prior, rows);
        (Coefficients, Dispersion) = ([.. peak.Coefficients], peak.Dispersion);
        (_predictors, _weights, _residuals) =
            (design.Predict(Coefficients), new double[design.Count], new double[design.Count]);
        Tiers = [.. design.GroupTerms.Select(term => new Tier(term, Math.Sqrt(unit.Square(Dispersion))))];
        Nests = Nest.Of(Tiers);
        ShareCoefficients(sharesAll);
        for (var round = 1; round <= Rounds && Tiers.Count > 0; round++)
        {
            Nests.ForEach(Update);
            UpdateCoefficients();
            UpdateDispersion();
        }

        IsExact = Dispersion < peak.Dispersion * Math.Pow(LeastResidualShare, Rounds - 1);

        // Leaves each tier's evidence as it is at the final estimates.
        Linearise();
        Nests.ForEach(nest => nest.Solve(_weights, _residuals));
    }

    /// <summary>In the order of the formula.</summary>
    public IReadOnlyList<Tier> Tiers { get; }

    public List<Nest> Nests { get; }

    public double[] Coefficients { get; }

    public double Dispersion { get; private set; }

    /// <summary>Whether the residuals shrank as fast as they may in every round, as when there are none.</summary>
    public bool IsExact { get; }

    /// <summary>The effective number of coefficients and effects.</summary>
    public double Degrees => Coefficients.Length + Tiers.Sum(tier => tier.Degrees);

    /// <summary>One observation's score and information, at a dispersion of 1.</summary>
    public (double Score, double Information) Row(int row)
    {
        var (_, score, information) = _rows.At(_predictors[row], _design.Response[row]);
        return (score, Math.Max(information, LeastInformation));
    }

    /// <summary>
    /// The coefficients that no group term names, but whose predictors are a multiple of one of its own within each
    /// group, as a person's sex is of that person's intercept.
    /// </summary>
    public Dictionary<int, Tier> GroupLevelCoefficients()
    {
        Dictionary<int, Tier> found = [];
        var columns = _design.Matrix.Strips.Where(strip => !strip.IsWide && Tiers.Count > 0).SelectMany(s => s.Columns);
        foreach (var j in columns.TakeWhile(_ => found.Count < MostGroupLevel))
        {
            var column = _design.Matrix.Column(j, _design.Rows);
            var tiers = Tiers.Where(tier => tier.Term.Columns.Any(own => IsMultiple(column, own, tier.Term)));
            if (!Tiers.Any(tier => tier.Term.Matrix.Names.Contains(_design.Matrix.Names[j]))
                && tiers.MinBy(tier => tier.Term.Count) is { } fewest)
            {
                found[j] = fewest;
            }
        }

        return found;
    }

    private static bool IsMultiple(double[] column, double[] of, GroupDesign term)
    {
        var ratios = new double?[term.Count];
        bool Agrees(int row) => of[row] == 0
            ? column[row] == 0
            : Math.Abs(((ratios[term.Groups[row]] ??= column[row] / of[row]) * of[row]) - column[row])
                <= 1e-9 * Math.Abs(column[row]);
        return Enumerable.Range(0, column.Length).All(Agrees);
    }

    // A coefficient trades off most against the mean of the fewest groups that vary about it.
    private void ShareCoefficients(bool sharesAll)
    {
        var further = sharesAll ? GroupLevelCoefficients() : [];
        foreach (var (j, name) in _design.Matrix.Names.Index())
        {
            var named = Tiers.Where(tier => tier.Term.Matrix.Names.Contains(name)).MinBy(tier => tier.Term.Count);
            if ((named ?? further.GetValueOrDefault(j)) is { } tier)
            {
                var column =
                    Array.ConvertAll(_design.Matrix.Column(j, _design.Rows), value => value - _prior.Origin[j]);
                var precision = Math.Pow(_prior.Deviations[j], -2);
                Nests.Find(nest => nest.Tiers.Contains(tier))!.Shared.Add((j, column, precision));
            }
        }
    }

    private void Linearise()
    {
        for (var i = 0; i < _design.Count; i++)
        {
            var (score, information) = Row(i);
            (_weights[i], _residuals[i]) = (_design.Mass(i) * information / Dispersion, score / information);
        }
    }

    private void Update(Nest nest)
    {
        Linearise();
        var (effects, changes) = nest.Solve(_weights, _residuals);
        var (step, moves) = (new double[Coefficients.Length], new double[_design.Count]);
        foreach (var (shared, change) in nest.Shared.Zip(changes))
        {
            step[shared.Coefficient] += change;
            step[0] -= change * _prior.Origin[shared.Coefficient];
        }

        foreach (var tier in nest.Tiers)
        {
            foreach (var (column, after, before) in tier.Term.Columns.Zip(effects[tier], tier.Effects))
            {
                for (var i = 0; i < moves.Length; i++)
                {
                    moves[i] += column[i] * (after[tier.Term.Groups[i]] - before[tier.Term.Groups[i]]);
                }
            }
        }

        var length = Move(step, moves);
        foreach (var tier in nest.Tiers)
        {
            foreach (var (after, before) in effects[tier].Zip(tier.Effects))
            {
                for (var group = 0; group < before.Length; group++)
                {
                    before[group] += length * (after[group] - before[group]);
                }
            }

            tier.UpdateCovariance();
        }
    }

    private void UpdateCoefficients()
    {
        Linearise();
        var problem = new WeightedProblem(_design, i => _weights[i] / _design.Mass(i), i => _residuals[i]);
        Move(problem.Factorise(_prior.Penalty(1, Coefficients)).Solve(), new double[_design.Count]);
    }

    // Takes a step in the coefficients, along with other moves of the predictors, and returns the share of it taken.
    private double Move(double[] step, double[] moves)
    {
        var (shared, longest) = (_design.Predict(step), 0.0);
        for (var i = 0; i < moves.Length; i++)
        {
            moves[i] += shared[i] - _design.Offsets[i];
            longest = Math.Max(longest, Math.Abs(moves[i]));
        }

        var length = _rows.StepShare(longest);
        VectorMath.AddScaled(_predictors, length, moves);
        VectorMath.AddScaled(Coefficients, length, step);
        return length;
    }

    private void UpdateDispersion()
    {
        if (_rows.HasFreeDispersion)
        {
            Linearise();
            var size = _design.Size;
            var degrees = Math.Max(LeastResidualShare * size, size - Tiers.Sum(tier => tier.Degrees));
            var factor = _weights.Select((weight, i) => weight * _residuals[i] * _residuals[i]).Sum() / degrees;
            Dispersion *= Math.Max(factor, LeastResidualShare);
        }
    }
}
