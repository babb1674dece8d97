using Poise.Randomness;
using Poise.Sampling;
using Poise.Tuning;

namespace Poise.Methods;

/// <summary>A chain that one kernel or proposal moves.</summary>
internal sealed record KernelPlan : ChainPlan
{
    public KernelPlan(Sampler sampler, TuningPlan tuning)
        : base(sampler, tuning)
    {
    }

    public Sampler Sampler => (Sampler)Setting;

    public override IReadOnlyList<string> StatisticNames => Sampler.Mover.StatisticNames;

    public override bool NeedsGradient => Sampler.KeepsGradient;

    public override KernelPlan In(Setting setting) => new(new Sampler(setting, Sampler.Mover), Tuning);

    public override KernelPlan LearningOnlyFromGradients() =>
        NeedsGradient ? this : this with { Tuning = Tuning with { Covariance = CovarianceTuning.Fixed } };

    public override AdaptiveChain Start(Origin origin, Xoshiro stream) => AdaptiveChain.Start(
        Sampler, Tuning.UnderNoise(Sampler, origin.Survey.NoiseVariance), origin.Covariance, origin.Point, stream);
}
