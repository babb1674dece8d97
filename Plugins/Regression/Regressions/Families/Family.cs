using Poise.Modeling;
using Poise.Plugins.Regression.Formulas;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions.Families;

/// <summary>A kind of response, with its link: how it is read, fitted roughly, and modelled.</summary>
internal abstract class Family
{
    public const string Sigma = "sigma", Nu = "nu", Shape = "shape";

    /// <summary>The distribution and the link, in words.</summary>
    public abstract string Title { get; }

    /// <summary>What the exponential of a slope is, if it is a ratio.</summary>
    public virtual string? RatioName => null;

    /// <summary>Its parameters beside the coefficients.</summary>
    public virtual IReadOnlyList<string> Parameters => [];

    public virtual bool IsDiscrete => false;

    /// <summary>Whether the linear predictor is in the response's own units, which sigma then scales.</summary>
    public bool HasSigma => Parameters.Contains(Sigma);

    public static Family Of(FamilyName name, string? success) => name switch
    {
        FamilyName.Binomial => new Binomial(success),
        _ when success is not null =>
            throw new InputException("success", "belongs to the family \"binomial\". Leave it out."),
        FamilyName.Gaussian => new Gaussian(),
        FamilyName.StudentT => new StudentT(),
        FamilyName.Poisson => new Poisson(),
        FamilyName.NegativeBinomial => new NegativeBinomial(),
        _ => new Gamma(),
    };

    /// <summary>Those of the complete rows that say something.</summary>
    public virtual int[] InformativeRows(ModelFrame frame, Remarks remarks) => frame.Rows;

    /// <param name="frame">The data.</param>
    /// <param name="weights">For each row used, if there are any.</param>
    public virtual Outcome Read(ModelFrame frame, double[]? weights) => Read(frame) with { Weights = weights };

    /// <summary>Reads new rows' response as that of the training data was read.</summary>
    public virtual Outcome ReadLike(Outcome training, ModelFrame frame, double[]? weights) => Read(frame, weights);

    /// <summary>An outcome's values as the likelihood takes them.</summary>
    public virtual double[] Observed(double[] values, double[] trials) => values;

    /// <param name="predictors">Each row's linear predictor.</param>
    /// <param name="parameters">In the order of <see cref="Parameters"/>.</param>
    /// <param name="trials">Each row's, for binomial counts.</param>
    public abstract VectorDistribution Likelihood(Vector predictors, Real[] parameters, double[] trials);

    /// <summary>The likelihood as the checks and the pilot fit take it.</summary>
    public abstract IRowModel Rows(Design design, NormalPrior prior);

    protected abstract Outcome Read(ModelFrame frame);
}
