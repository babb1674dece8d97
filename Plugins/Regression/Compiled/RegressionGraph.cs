using Poise.Plugins.Regression.Expressions;
using Poise.Plugins.Regression.Pipeline;
using static Poise.Modeling.Language;

namespace Poise.Plugins.Regression.Compiled;

/// <summary>
/// A regression's parameters as expressions, in coordinates that the pilot fit has brought to a size of about 1.
/// </summary>
internal sealed class RegressionGraph
{
    private readonly CheckedRegression _regression;
    private readonly PilotFit _pilot;
    private readonly VariableOrder _order;
    private readonly NormalPrior _prior;
    private readonly Coordinates _coordinates;

    // With the intercept at the predictors' means.
    private readonly Real[] _coefficients, _parameters;
    private readonly double[] _guesses;
    private readonly GroupCovariance[] _covariances;
    private readonly Dictionary<Tier, Vector[]> _effects = [];

    public RegressionGraph(CheckedRegression regression, PilotFit pilot, VariableOrder order, Coordinates coordinates)
    {
        var (_, family, (prior, scales), _) = regression;
        (_regression, _pilot, _order, _prior, _coordinates) = (regression, pilot, order, prior, coordinates);
        _guesses = [.. pilot.Coefficients.Select((_, j) => Subject(j, pilot.Coefficients))];
        _coefficients = [.. Enumerable.Range(0, _guesses.Length).Select(Coefficient)];
        _parameters =
        [
            .. family.Parameters.Select((parameter, i) =>
                parameter.Declare(coordinates, _guesses.Length + i, scales[parameter.Name].Scale, pilot.Dispersion)),
        ];
        var unit = (family.EffectUnit.Value(_parameters), Math.Sqrt(family.EffectUnit.Square(pilot.Dispersion)));
        _covariances =
        [
            .. pilot.Tiers.Select((tier, i) =>
                new GroupCovariance(coordinates, order.DeviationsOf(i), tier, scales[tier.Term.Label].Scale, unit)),
        ];
        pilot.Nests.ForEach(DeclareEffects);
    }

    /// <summary>In the <see cref="VariableOrder"/>.</summary>
    public Real[] Variables =>
    [
        _coefficients[0] - Sum(_coefficients.Zip(_prior.Origin, (value, mean) => mean * value).Skip(1)),
        .. _coefficients.Skip(1),
        .. _parameters,
        .. _covariances.SelectMany(covariance => covariance.Deviations.Concat(covariance.Correlations)),
        .. _pilot.Tiers.SelectMany(tier => _effects[tier]).SelectMany(effect => effect),
    ];

    public void ObserveRows()
    {
        var (design, family) = (_regression.Design, _regression.Family);
        var predictors = new LinearPredictor(design.Frame, design.Matrix, design.GroupTerms, design.Rows)
            .At(_coefficients, _prior.Origin, [.. _pilot.Tiers.Select(tier => _effects[tier])]);
        Observe(
            "response",
            family.Likelihood(predictors, _parameters, design.Trials),
            family.Observed(design.Response, design.Trials),
            design.Copies.Zip(design.Weights, (copies, weight) => copies * weight).ToArray());
    }

    private double Subject(int coefficient, double[] values) =>
        _prior.Distance(coefficient, values) + _prior.Means[coefficient];

    private Real Coefficient(int j)
    {
        var peak = _regression.Peak;
        var (columns, weights) = _prior.Subject(j);
        var error = Math.Sqrt(peak.Scatter * peak.Posterior.Variance(columns, weights));
        var standardised = _prior.IsFlat(j)
            ? Flat()
            : Normal((_prior.Means[j] - _guesses[j]) / error, _prior.Deviations[j] / error);
        return _guesses[j]
            + (error * _coordinates.Next(j, standardised, values => (Subject(j, values) - _guesses[j]) / error));
    }

    // What the rows say is gathered from the innermost term outwards, and the effects are declared inwards.
    private void DeclareEffects(Nest nest)
    {
        var strength = _regression.Family.RelativeInformation(_parameters, _pilot.Dispersion);
        var places = nest.Tiers.ConvertAll(_pilot.Tiers.ToList().IndexOf);
        List<GroupEffects> terms = [];
        foreach (var (tier, place) in nest.Tiers.Zip(places))
        {
            terms.Add(new(tier, _covariances[place].Root, strength, terms.LastOrDefault()));
        }

        var shared =
            nest.Shared.ConvertAll(entry => (Vector)(_coefficients[entry.Coefficient] - _guesses[entry.Coefficient]));
        foreach (var (tier, place, term) in nest.Tiers.Zip(places, terms).Reverse())
        {
            var outer = tier.Outer.SelectMany(
                around => _effects[around.Tier],
                (around, effect) => (Vector)Array.ConvertAll(around.Groups, group => effect[group]));
            _effects[tier] = term.Declare(_coordinates, _order.EffectsOf(place), [.. outer, .. shared]);
        }
    }
}
