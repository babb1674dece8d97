using Poise.Methods;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>What a sample stores of a <see cref="KernelPlan"/>.</summary>
internal sealed record KernelOutline(
    string Proposal, string Acceptance, StepKind Steps, Steering Scale, double? TargetRate)
{
    public static KernelOutline Of(KernelPlan plan)
    {
        var mover = plan.Sampler.Mover;
        var steps = mover switch
        {
            { Tunes: Tunes.Trajectories } => StepKind.Trees,
            { Plugin: ITrajectoryProposal } => StepKind.Paths,
            { MovesReals: false } => StepKind.WholeMoves,
            _ => StepKind.Moves,
        };
        var scale = plan.Tuning switch
        {
            _ when !mover.TunesScale => Steering.None,
            { TunesScale: false } => Steering.Given,
            { Goal.IsEnvelope: true } => Steering.Envelope,
            _ => Steering.Tuned,
        };
        return new(mover.Name, plan.Setting.Rule.Name, steps, scale, plan.Tuning.TargetRate);
    }
}

/// <summary>What a kernel's steps are. The values are stored.</summary>
internal enum StepKind
{
    Moves,

    /// <summary>The shortest is 1, so that no scale may reach the target rate.</summary>
    WholeMoves,

    /// <summary>Trajectories of a set length, whose end is accepted or not.</summary>
    Paths,

    /// <summary>Trajectories that report their own acceptance and energy.</summary>
    Trees,
}

/// <summary>How a kernel came by its scale. The values are stored.</summary>
internal enum Steering
{
    /// <summary>It has none to tune.</summary>
    None,
    Given,

    /// <summary>To the target rate if there is one, and else by measurement.</summary>
    Tuned,

    /// <summary>By the mean of min(1, z), so that the rate need not meet its target.</summary>
    Envelope,
}
