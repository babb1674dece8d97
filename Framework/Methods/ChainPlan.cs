using Poise.Numerics;
using Poise.Randomness;
using Poise.Sampling;
using Poise.Tuning;
using Poise.Tuning.Starts;

namespace Poise.Methods;

/// <summary>How a chain moves and warms up. It is a tree: a kernel, blocks of plans, or a tempered plan.</summary>
/// <param name="Setting">What it samples.</param>
/// <param name="Tuning">Its warm-up.</param>
internal abstract record ChainPlan(Setting Setting, TuningPlan Tuning)
{
    /// <summary>The columns that it adds to each draw.</summary>
    public abstract IReadOnlyList<string> StatisticNames { get; }

    /// <summary>Whether any part of it follows a gradient.</summary>
    public abstract bool NeedsGradient { get; }

    /// <summary>Scouts need a warm-up that finds its own covariance.</summary>
    protected virtual bool SendsScouts =>
        Tuning is { Steps: >= Scout.ShortestWarmup, Covariance: not CovarianceTuning.Fixed };

    /// <summary>The same plan in another setting, such as that of a hotter copy.</summary>
    public virtual ChainPlan In(Setting setting) => this with { Setting = setting };

    /// <summary>The same plan, in which only the parts that follow a gradient learn their covariance.</summary>
    public virtual ChainPlan LearningOnlyFromGradients() => this;

    public abstract AdaptiveChain Start(Origin origin, Xoshiro stream);

    /// <summary>The search for its chains' starts. Its scouts move as they will.</summary>
    public Search Search(SearchBudget budget, IReadOnlyList<double[]> given, Xoshiro stream)
    {
        var scouting = this with { Tuning = Tuning with { IsScouting = true } };
        AdaptiveChain NewScout(double[] start, Preconditioner sizes, Xoshiro own) =>
            scouting.Start(new(start, sizes), own);
        return new(Setting, budget, stream)
        {
            Given = given,
            NeedsGradient = NeedsGradient,
            NewScout = SendsScouts ? NewScout : null,
        };
    }
}

/// <summary>How a chain begins.</summary>
/// <param name="Point">Its free point; empty for a chain that a checkpoint will be read into.</param>
/// <param name="Covariance">Its first covariance.</param>
internal sealed record Origin(double[] Point, Preconditioner Covariance)
{
    /// <summary>What is known of the target.</summary>
    public Survey Survey { get; init; } = Survey.None;

    public static Origin Blank(int dimension) => new([], Preconditioner.Identity(dimension));
}
