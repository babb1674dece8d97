using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions.Multilevel;

/// <summary>
/// A rough fit of a model with group terms, by penalised quasi-likelihood (Breslow and Clayton, 1993), a nest at a
/// time. It chooses the coordinates that chains move in, so its errors cost speed and never change the posterior.
/// </summary>
internal sealed class PilotFit
{
    private const int Rounds = 12;

    // The most that one step may change a linear predictor under a link, where the quadratic model fails further out.
    private const double LongestStep = 2;

    // However many effects there are, this share of the rows is counted as left for the dispersion.
    private const double LeastResidualShare = 0.1;

    private const double LeastInformation = 1e-10;

    private readonly Design _design;
    private readonly Priors _priors;
    private readonly IRowModel _model;
    private readonly double[] _predictors, _weights, _residuals;

    public PilotFit(Design design, IReadOnlyList<Block> blocks, Priors priors, IRowModel model, Mode mode)
    {
        (_design, _priors, _model) = (design, priors, model);
        (Coefficients, Dispersion) = ([.. mode.Coefficients], mode.Dispersion);
        (_predictors, _weights, _residuals) =
            (design.Predict(Coefficients), new double[design.Count], new double[design.Count]);
        Tiers = [.. blocks.Select(block => new Tier(block, model is NormalRows ? Math.Sqrt(Dispersion) : 1))];
        Nests = Nest.Of(Tiers);
        ShareCoefficients();
        for (var round = 1; round <= Rounds && blocks.Count > 0; round++)
        {
            Nests.ForEach(Update);
            UpdateCoefficients();
            UpdateDispersion();
        }

        IsExact = Dispersion < mode.Dispersion * Math.Pow(LeastResidualShare, Rounds - 1);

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

    // A coefficient trades off most against the mean of the fewest groups that vary about it.
    private void ShareCoefficients()
    {
        foreach (var (j, name) in _design.Matrix.Names.Index())
        {
            if (Tiers.Where(tier => tier.Block.Matrix.Names.Contains(name)).MinBy(tier => tier.Block.Count) is { } tier)
            {
                var column =
                    Array.ConvertAll(_design.Matrix.Column(j, _design.Rows), value => value - _priors.Origin[j]);
                var precision = Math.Pow(_priors.Coefficients.Deviations[j], -2);
                Nests.Find(nest => nest.Tiers.Contains(tier))!.Shared.Add((j, column, precision));
            }
        }
    }

    private void Linearise()
    {
        for (var i = 0; i < _design.Count; i++)
        {
            var (_, score, information) = _model.At(_predictors[i], _design.Response[i]);
            information = Math.Max(information, LeastInformation);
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
            step[0] -= change * _priors.Origin[shared.Coefficient];
        }

        foreach (var tier in nest.Tiers)
        {
            foreach (var (column, after, before) in tier.Block.Columns.Zip(effects[tier], tier.Effects))
            {
                for (var i = 0; i < moves.Length; i++)
                {
                    moves[i] += column[i] * (after[tier.Block.Groups[i]] - before[tier.Block.Groups[i]]);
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
        Move(problem.Factorise(_priors.Coefficients.Penalty(1, Coefficients)).Solve(), new double[_design.Count]);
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

        var length = _model is NormalRows ? 1 : Math.Min(1, LongestStep / longest);
        Kernels.VectorSums.AddMultiple(moves, length, _predictors);
        Kernels.VectorSums.AddMultiple(step, length, Coefficients);
        return length;
    }

    private void UpdateDispersion()
    {
        if (_model.HasFreeDispersion)
        {
            Linearise();
            var size = _design.Size;
            var degrees = Math.Max(LeastResidualShare * size, size - Tiers.Sum(tier => tier.Degrees));
            var factor = _weights.Select((weight, i) => weight * _residuals[i] * _residuals[i]).Sum() / degrees;
            Dispersion *= Math.Max(factor, LeastResidualShare);
        }
    }
}
