using Poise.Modeling.Definitions;
using Poise.Modeling.Distributions;

namespace Poise.Modeling;

public static partial class Language
{
    /// <summary>A category from 1, with these chances, which sum to 1.</summary>
    public static Distribution Categorical(Vector chances) =>
        new Categorical(nameof(Categorical), Simplex.Logs(chances, "Categorical's chances"));

    /// <summary>A category from 1, with the chances <c>Softmax(logits)</c>.</summary>
    public static Distribution CategoricalLogit(Vector logits) =>
        new Categorical(nameof(CategoricalLogit), LogSoftmax(logits));

    /// <summary>A category from 1 for each row of logits.</summary>
    public static VectorDistribution CategoricalLogit(Matrix logits)
    {
        Distribution[] rows = [.. Enumerable.Range(0, logits.Rows).Select(i => CategoricalLogit(logits.Row(i)))];
        return new(new Vector(logits.RowExtent), i => rows[i]);
    }

    /// <summary>A category from 1, which exceeds k with the chance <c>InverseLogit(location − cut k)</c>.</summary>
    public static Distribution OrderedLogistic(Real location, Vector cuts) => new OrderedLogistic(location, cuts);

    /// <inheritdoc cref="OrderedLogistic(Real, Vector)"/>
    public static VectorDistribution OrderedLogistic(Vector location, Vector cuts)
    {
        var kept = cuts.Copy();
        return VectorDistribution.Of(each => OrderedLogistic(each, kept), location);
    }

    /// <summary>
    /// A finite mixture. For two components, the weights may be the first one's alone: one, or one for each row.
    /// </summary>
    public static Distribution Mixture(Vector weights, params Distribution[] components)
    {
        var rows = Mixture(weights, Array.ConvertAll(components, component => (VectorDistribution)component));
        return rows.Shape.IsScalar ? rows.At(0) : new ByRow(rows);
    }

    /// <summary>A finite mixture with a component for each element of <paramref name="components"/>.</summary>
    public static Distribution Mixture(Vector weights, VectorDistribution components) =>
        Mixture(weights, [.. Enumerable.Range(0, components.Shape.Length).Select(components.At)]);

    /// <summary>
    /// A finite mixture for each row. For two components, the weights may be the first one's alone: one, or one for
    /// each row.
    /// </summary>
    public static VectorDistribution Mixture(Vector weights, params VectorDistribution[] components)
    {
        var rows = Vector.CommonLength(Array.ConvertAll(components, component => component.Shape));
        if (components.Length == 2 && !weights.IsScalar && MixtureWeights.AreByRow(weights, rows))
        {
            Mistake.RequireSame(weights.Length, rows ?? weights.Length, "mixture's weights and its components' rows");
            var first = weights.Copy();
            return Mixtures(first, i => LogWeights(first[i]), components);
        }

        var logWeights = LogWeights(weights);
        return Mixtures(0, _ => logWeights, components);
    }

    /// <summary>A finite mixture for each row of weights, which have a column for each component.</summary>
    [OverloadResolutionPriority(-1)]
    public static VectorDistribution Mixture(Matrix weights, params VectorDistribution[] components)
    {
        Vector[] rows = [.. Enumerable.Range(0, weights.Rows).Select(i => weights.Row(i).Copy())];
        return Mixtures(new Vector(weights.RowExtent), i => LogWeights(rows[i]), components);
    }

    /// <summary>Always this value. In a mixture it inflates a count, or gives an amount a chance of its own.</summary>
    public static Distribution PointMass(double count) => new PointMass(count);

    /// <summary>A scalar distribution of your own.</summary>
    /// <param name="name">What messages and the report call it.</param>
    /// <param name="logDensity">Its normalised log density, at a value between the bounds.</param>
    /// <param name="lower">The least value, if there is one.</param>
    /// <param name="upper">The greatest value, if there is one.</param>
    /// <param name="draw">
    /// Draws from it, given the randomness and the values of expressions. Predictions need it.
    /// </param>
    /// <param name="isDiscrete">Whether its values are whole numbers.</param>
    public static Distribution Custom(
        string name,
        Func<Real, Real> logDensity,
        Real? lower = null,
        Real? upper = null,
        Func<RandomSource, Func<Real, double>, double>? draw = null,
        bool isDiscrete = false) => new Custom(name, logDensity, draw)
        {
            Support = new(lower ?? double.NegativeInfinity, upper ?? double.PositiveInfinity, IsDiscrete: isDiscrete),
        };

    /// <summary>Positive shares that sum to 1.</summary>
    public static JointDistribution Dirichlet(Vector concentrations) => new Dirichlet(concentrations.Copy());

    /// <inheritdoc cref="Dirichlet(Vector)"/>
    public static JointDistribution Dirichlet(params IEnumerable<Real> concentrations) =>
        Dirichlet(new Vector(concentrations.ToArray(), null));

    /// <summary>The multivariate normal distribution.</summary>
    public static JointDistribution MultivariateNormal(Vector mean, Matrix covariance) =>
        MultivariateNormalCholesky(mean, Cholesky(covariance));

    /// <summary>The multivariate normal distribution whose covariance has this lower Cholesky factor.</summary>
    public static JointDistribution MultivariateNormalCholesky(Vector mean, Matrix factor) =>
        new MultivariateNormal(mean.Copy(), factor.Map(element => element));

    /// <summary>Some values from one distribution, in rising order.</summary>
    public static JointDistribution Ordered(Distribution each, Extent count) =>
        new Ordered([.. Enumerable.Repeat(each, count.Count)], count);

    /// <summary>Values in rising order, each with its own distribution. The density is not normalised.</summary>
    public static JointDistribution Ordered(VectorDistribution each) =>
        new Ordered([.. Enumerable.Range(0, each.Shape.Length).Select(each.At)], each.Extent);

    /// <summary>A correlation matrix with density proportional to its determinant to the power shape − 1.</summary>
    public static CorrelationDistribution Lkj(Extent size, Real shape) => new(new Lkj(size, shape, isFactor: false));

    /// <summary>The lower Cholesky factor of a correlation matrix from <see cref="Lkj"/>.</summary>
    public static CorrelationDistribution LkjCholesky(Extent size, Real shape) =>
        new(new Lkj(size, shape, isFactor: true));

    private static VectorDistribution Mixtures(
        Vector rows, Func<int, Vector> logWeights, VectorDistribution[] components) => new(
        Vector.Build(_ => 0, [rows, .. components.Select(component => component.Shape)]),
        i => new Mixture(logWeights(i), Array.ConvertAll(components, component => component.At(i))));

    private static Vector LogWeights(Vector weights)
    {
        if (!weights.IsScalar)
        {
            return Simplex.Logs(weights, "A mixture's weights");
        }

        var isValid = Domain.Chance.Check(weights[0], "A mixture", "weight");
        return Vector.Of(Log(weights[0]), Log1m(weights[0])).Map(log => Where(isValid, log, double.NegativeInfinity));
    }
}
