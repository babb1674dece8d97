using Poise.Plugins.Regression.Checks;
using Poise.Plugins.Regression.FastDensities;

namespace Poise.Plugins.Regression.Families;

/// <summary>
/// A response's distribution under a link: its parameters, and how it is read, checked, fitted roughly and modelled.
/// The defaults suit a generalised linear model, whose linear predictor has no unit.
/// </summary>
internal abstract class Family : IRowLikelihood
{
    // The most that one step may change a linear predictor under a link, where the quadratic model fails further out.
    private const double LongestStep = 2;

    /// <summary>What a report calls the regression, without its link.</summary>
    public abstract string Title { get; }

    public abstract Link Link { get; }

    public virtual IReadOnlyList<FamilyParameter> Parameters => [];

    public virtual EffectUnit EffectUnit => new("", "", _ => 1, _ => 1);

    public virtual bool IsDiscrete => false;

    public virtual bool HasFreeDispersion => false;

    /// <inheritdoc cref="InfluenceCheck.IsRobust"/>
    public virtual bool IsRobust => false;

    /// <summary>What to do about responses that vary more than it allows; null if a parameter follows that.</summary>
    protected virtual string? CureForScatter => null;

    public static Family Of(FamilyName name, string? success) => name switch
    {
        FamilyName.Binomial => new BinomialFamily(success),
        _ when success is not null =>
            throw new InputException("success", "belongs to the family \"binomial\". Leave it out."),
        FamilyName.Gaussian => new GaussianFamily(),
        FamilyName.StudentT => new StudentTFamily(),
        FamilyName.Poisson => new PoissonFamily(),
        FamilyName.NegativeBinomial => new NegativeBinomialFamily(),
        _ => new GammaFamily(),
    };

    /// <summary>Those of the complete rows that say something.</summary>
    public virtual int[] InformativeRows(DataFrame frame, Remarks remarks) => frame.Rows;

    /// <param name="frame">The data.</param>
    /// <param name="weights">For each row used, if there are any.</param>
    public virtual Outcome Read(DataFrame frame, double[]? weights) => Read(frame) with { Weights = weights };

    /// <summary>Reads new rows' response as that of the training data was read.</summary>
    public virtual Outcome ReadLike(Outcome training, DataFrame frame, double[]? weights) => Read(frame, weights);

    /// <summary>An outcome's values as the likelihood takes them.</summary>
    public virtual double[] Observed(double[] values, double[] trials) => values;

    /// <summary>The level and the spread of the linear predictor, which the default priors scale with.</summary>
    public virtual (double Level, double Spread) PredictorMoments(Design design) => (0, 1);

    /// <summary>Refuses a model that has no posterior, and returns whether its design is collinear.</summary>
    public virtual bool CheckPosterior(Design design, NormalPrior prior, Remarks remarks)
    {
        var isCollinear = Collinearity.Check(design, prior, remarks);
        Separation.Check(design, this, prior, isCollinear, remarks);
        return isCollinear;
    }

    /// <summary>Itself, with a rough value of any parameter that <see cref="At"/> depends on.</summary>
    public virtual Family Near(Design design, NormalPrior prior) => this;

    public virtual Peak FindPeak(Design design, PriorSet priors) =>
        new FisherScoring(design, priors.Coefficients, this).Find();

    /// <summary>Judges its parameters and their priors by a fit that has the group terms.</summary>
    public virtual void CheckParameters(Design design, PilotFit pilot, ScaleCheck check)
    {
    }

    /// <summary>Judges the scatter about a fit, if no parameter can follow it.</summary>
    /// <param name="design">The data.</param>
    /// <param name="row">One observation's score and information at the fit.</param>
    /// <param name="fitted">The effective number of parameters.</param>
    /// <param name="remarks">Receives what is found.</param>
    public void CheckDispersion(Design design, Func<int, (double, double)> row, double fitted, Remarks remarks)
    {
        if (CureForScatter is { } cure && ShowsScatter(design))
        {
            DispersionCheck.Run(design, row, fitted, cure, remarks);
        }
    }

    public abstract double Start(double response);

    public abstract (double LogLikelihood, double Score, double Information) At(double predictor, double response);

    public virtual int OpenSide(double response) => 0;

    public virtual bool ShowsScatter(Design design) => true;

    public virtual double StepShare(double longest) => Math.Min(1, LongestStep / longest);

    /// <param name="predictors">Each row's linear predictor.</param>
    /// <param name="parameters">In the order of <see cref="Parameters"/>.</param>
    /// <param name="trials">Each row's, for binomial counts.</param>
    public abstract VectorDistribution Likelihood(Vector predictors, Real[] parameters, double[] trials);

    /// <summary>The rows' information at some parameters, as a multiple of that at a fit's dispersion.</summary>
    public virtual Real RelativeInformation(Real[] parameters, double dispersion) => 1;

    /// <summary>Null if it has only the compiled one.</summary>
    public virtual IFastDensity? FastDensity(Design design, PriorSet priors) => null;

    protected abstract Outcome Read(DataFrame frame);
}
