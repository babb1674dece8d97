using Poise.Modeling.Definitions;

namespace Poise.Modeling;

/// <summary>
/// The words that a model is written in. Import them with <c>using static Poise.Modeling.Language</c>. The statements
/// add to the model whose definition is running on the calling thread.
/// </summary>
public static partial class Language
{
    /// <summary>Declares a parameter with its prior. It is constrained to the prior's support.</summary>
    public static Real Sample(string name, Distribution prior) => Definition.Current.Unknowns.Scalar(name, prior);

    /// <summary>Declares a vector of parameters: so many, one for each level, or one for each name.</summary>
    public static Vector Sample(string name, VectorDistribution prior, Extent count) =>
        Definition.Current.Unknowns.Vector(name, prior, count);

    /// <summary>Declares a vector of parameters, as long as the prior's arguments.</summary>
    public static Vector Sample(string name, VectorDistribution prior) => Sample(name, prior, prior.Extent);

    /// <summary>Declares a matrix of parameters.</summary>
    public static Matrix Sample(string name, Distribution prior, Extent rows, Extent columns) =>
        Definition.Current.Unknowns.Matrix(name, prior, rows, columns);

    /// <summary>Declares a vector of parameters with a joint prior.</summary>
    public static Vector Sample(string name, JointDistribution prior) => Definition.Current.Unknowns.Joint(name, prior);

    /// <summary>Declares a matrix of parameters whose rows each have the joint prior.</summary>
    public static Matrix Sample(string name, JointDistribution prior, Extent rows) =>
        Definition.Current.Unknowns.Rows(name, prior, rows);

    /// <summary>Declares a correlation matrix, or its Cholesky factor.</summary>
    public static Matrix Sample(string name, CorrelationDistribution prior) =>
        Definition.Current.Unknowns.Correlations(name, prior.Elements);

    /// <summary>Adds an observation to the likelihood. A loop may add many under one name.</summary>
    public static void Observe(string name, Distribution distribution, Real value) =>
        Definition.Current.Observations.Add(name, distribution, value);

    /// <summary>Adds independent observations to the likelihood.</summary>
    public static void Observe(string name, VectorDistribution distribution, Vector values) =>
        Observe(name, distribution, values, 1);

    /// <summary>Adds independent observations, each log likelihood times its weight, such as a count of rows.</summary>
    public static void Observe(string name, VectorDistribution distribution, Vector values, Vector weights) =>
        Definition.Current.Observations.Add(name, distribution, values, weights, categories: null);

    /// <summary>
    /// Adds each row's level as an observation of a category. Whole numbers that the distribution can give stand for
    /// themselves, and other levels are numbered from 1.
    /// </summary>
    public static void Observe(string name, VectorDistribution distribution, Groups categories) =>
        Observe(name, distribution, categories, 1);

    /// <summary>Adds each row's level as an observation of a category, with its weight.</summary>
    public static void Observe(string name, VectorDistribution distribution, Groups categories, Vector weights) =>
        Categories.Observe(Definition.Current, name, distribution, categories, weights);

    /// <summary>Adds one multivariate observation.</summary>
    public static void Observe(string name, JointDistribution distribution, Vector value) =>
        Definition.Current.Observations.Add(name, distribution, value);

    /// <summary>Adds each row as a multivariate observation.</summary>
    public static void Observe(string name, JointDistribution distribution, Matrix rows)
    {
        Ledger.MayLack(rows.Origin);
        for (var i = 0; i < rows.Rows; i++)
        {
            Observe(name, distribution, rows.Row(i));
        }
    }

    /// <summary>Adds a term to the log density.</summary>
    public static void AddLogDensity(Real term) => Definition.Current.AddTerms([term]);

    /// <summary>Adds each element to the log density.</summary>
    public static void AddLogDensity(Vector terms) => Definition.Current.AddTerms(terms.Elements);

    /// <summary>
    /// Reports a quantity beside the parameters, and returns it. A loop may report many under one name.
    /// </summary>
    public static Real Report(string name, Real value)
    {
        Definition.Current.Reports.Add(name, value);
        return value;
    }

    /// <summary>
    /// Reports a vector, and returns it. One that follows from a vector over levels is named by them.
    /// </summary>
    public static Vector Report(string name, Vector values) => Report(name, values, values.Extent ?? values.Length);

    /// <summary>Reports a vector under these levels or names, and returns it.</summary>
    public static Vector Report(string name, Vector values, Extent names)
    {
        Mistake.RequireSame(values.Length, names.Count, "vector and its names");
        Definition.Current.Reports.Add(name, values, names);
        return values.IsScalar ? values : new(values.ToArray(), names) { Origin = values.Origin };
    }

    /// <summary>Reports a matrix, and returns it.</summary>
    public static Matrix Report(string name, Matrix values)
    {
        Definition.Current.Reports.Add(name, values.Flattened(), values.RowExtent, values.ColumnExtent);
        return values;
    }
}
