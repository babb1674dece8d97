namespace Poise.Plugins.Proposals;

[Proposal("hamiltonian", Description = "A leapfrog trajectory of jittered length: Hamiltonian Monte Carlo.")]
internal sealed class Hamiltonian : ITrajectoryProposal
{
    private const double DivergentEnergy = 1000;

    [Option("The mean length of a trajectory, in standard deviations. By default warm-up chooses it, "
        + "and a sweep uses π/2.", Above = 0)]
    public double? PathLength { get; init; }

    [Option(
        "Each length is uniform within this fraction of the mean, which keeps trajectories from resonating.",
        Minimum = 0,
        Maximum = 1)]
    public double Jitter { get; init; } = 0.5;

    [Option("The most leapfrog steps in a trajectory.", Minimum = 1, Maximum = 1_000_000)]
    public int MaxSteps { get; init; } = 1024;

    public ScalingLaw Scaling => ScalingLaw.Hamiltonian;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Propose(Move move)
    {
        // Rounding at random keeps the mean length right when a path has only a few steps.
        var step = move.StepSize;
        var length = move.PathLength * (1 + (Jitter * ((2 * move.Random.NextUniform()) - 1)));
        var steps = (int)Math.Clamp((length / step) + move.Random.NextUniform(), 1, MaxSteps);

        var momentum = move.Scratch;
        move.Noise.CopyTo(momentum);
        var initialKinetic = Kick(momentum, 0, move.Gradient);
        var kinetic = initialKinetic;
        for (var i = 0; i < steps; i++)
        {
            Kick(momentum, step / 2, i == 0 ? move.Gradient : move.ProposedGradient);
            move.Displace(momentum, step);
            var logDensityRatio = move.EvaluateProposed();
            kinetic = Kick(momentum, step / 2, move.ProposedGradient);
            if (!(kinetic - initialKinetic - logDensityRatio < DivergentEnergy))
            {
                return double.NegativeInfinity;
            }
        }

        return initialKinetic - kinetic;
    }

    /// <summary>Adds time·gradient to the momentum and returns the kinetic energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Kick(Span<double> momentum, double time, ReadOnlySpan<double> gradient)
    {
        var squares = 0.0;
        for (var i = 0; i < momentum.Length; i++)
        {
            momentum[i] += time * gradient[i];
            squares += momentum[i] * momentum[i];
        }

        return squares / 2;
    }
}
