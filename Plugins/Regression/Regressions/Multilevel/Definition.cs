using Poise.Modeling;
using Poise.Plugins.Regression.Regressions.Families;
using static Poise.Modeling.Language;

namespace Poise.Plugins.Regression.Regressions.Multilevel;

/// <summary>
/// A regression's parameters as expressions, in coordinates that the pilot fit has brought to a size of about 1.
/// </summary>
internal sealed class Definition
{
    private const double NuGuess = 10;

    private readonly CheckedModel _model;
    private readonly Coordinates _coordinates;

    // With the intercept at the predictors' means.
    private readonly Real[] _coefficients, _parameters;
    private readonly double[] _guesses;
    private readonly GroupCovariance[] _covariances;
    private readonly Dictionary<Tier, Vector[]> _effects = [];

    public Definition(CheckedModel model, Coordinates coordinates)
    {
        (_model, _coordinates) = (model, coordinates);
        var (priors, pilot) = (model.Priors, model.Pilot);
        _guesses = [.. pilot.Coefficients.Select((_, j) => Subject(j, pilot.Coefficients))];
        _coefficients = [.. Enumerable.Range(0, _guesses.Length).Select(Coefficient)];
        _parameters = [.. model.Family.Parameters.Select((name, i) => Parameter(name, _guesses.Length + i))];
        (Real, double) unit = model.Family.HasSigma ? (_parameters[0], Math.Sqrt(pilot.Dispersion)) : (1, 1);
        _covariances =
        [
            .. pilot.Tiers.Select((tier, i) =>
                new GroupCovariance(
                    coordinates, model.Layout.DeviationsOf(i), tier, priors.ScaleOf(tier.Block.Label), unit)),
        ];
        pilot.Nests.ForEach(DeclareEffects);
    }

    /// <summary>In the order of the <see cref="Layout"/>.</summary>
    public Real[] Variables =>
    [
        _coefficients[0] - Sum(_coefficients.Zip(_model.Priors.Origin, (value, mean) => mean * value).Skip(1)),
        .. _coefficients.Skip(1),
        .. _parameters,
        .. _covariances.SelectMany(covariance => covariance.Deviations.Concat(covariance.Correlations)),
        .. _model.Pilot.Tiers.SelectMany(tier => _effects[tier]).SelectMany(effect => effect),
    ];

    public void ObserveRows()
    {
        var (design, family) = (_model.Design, _model.Family);
        var predictors = new LinearPredictor(design.Frame, design.Matrix, _model.Blocks, design.Rows)
            .At(_coefficients, _model.Priors.Origin, [.. _model.Pilot.Tiers.Select(tier => _effects[tier])]);
        Observe(
            "response",
            family.Likelihood(predictors, _parameters, design.Trials),
            family.Observed(design.Response, design.Trials),
            design.Copies.Zip(design.Weights, (copies, weight) => copies * weight).ToArray());
    }

    private double Subject(int coefficient, double[] values) =>
        _model.Priors.Coefficients.Distance(coefficient, values) + _model.Priors.Coefficients.Means[coefficient];

    private Real Coefficient(int j)
    {
        var (prior, mode) = (_model.Priors.Coefficients, _model.Mode);
        var (columns, weights) = prior.Subject(j);
        var error = Math.Sqrt(mode.Scatter * mode.Posterior.Variance(columns, weights));
        var standardised = prior.IsFlat(j)
            ? Flat()
            : Normal((prior.Means[j] - _guesses[j]) / error, prior.Deviations[j] / error);
        return _guesses[j]
            + (error * _coordinates.Next(j, standardised, values => (Subject(j, values) - _guesses[j]) / error));
    }

    private Real Parameter(string name, int place)
    {
        var (scale, dispersion) = (_model.Priors.ScaleOf(name), _model.Pilot.Dispersion);
        var guess = name switch
        {
            Family.Sigma => Math.Sqrt(dispersion),
            Family.Nu => NuGuess,
            _ => 1 / dispersion,
        };
        guess = Math.Min(guess, GroupCovariance.MostPriorMeans * scale);
        var prior = name == Family.Nu ? Language.Gamma(2, guess / scale) : Exponential(guess / scale);
        return guess * _coordinates.Next(place, prior, values => values[place] / guess);
    }

    // What the rows say is gathered from the innermost term outwards, and the effects are declared inwards.
    private void DeclareEffects(Nest nest)
    {
        var strength = _model.Family is Gaussian ? _model.Pilot.Dispersion / Square(_parameters[0]) : 1;
        var places = nest.Tiers.ConvertAll(_model.Pilot.Tiers.ToList().IndexOf);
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
            _effects[tier] = term.Declare(_coordinates, _model.Layout.EffectsOf(place), [.. outer, .. shared]);
        }
    }
}
