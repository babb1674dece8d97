namespace Poise;

/// <summary>
/// How a proposal behaves in high dimensions, where its log ratio is N(−θ/2, θ) and its efficiency is proportional to
/// θᵖ times the acceptance rate.
/// </summary>
/// <param name="Exponent">p, which alone decides the optimal rate.</param>
/// <param name="StepPower">k, where θ grows as d·stepᵏ. The step size is scale / d^(1/k).</param>
/// <param name="GaussianConstant">
/// θ / scaleᵏ on a standard Gaussian. It only sets the scale that warm-up starts from and the analyzer reports.
/// </param>
public sealed record ScalingLaw(double Exponent, double StepPower, double GaussianConstant)
{
    /// <summary>p = 1, and the step is scale/√d.</summary>
    public static ScalingLaw RandomWalk { get; } = new(1, 2, 1);

    /// <summary>p = 1/3, and the step is scale/d^(1/6).</summary>
    public static ScalingLaw Langevin { get; } = new(1.0 / 3, 6, 1.0 / 16);

    /// <summary>p = 1/4, and the step is scale/d^(1/4). The constant is that of a path of length π/2.</summary>
    public static ScalingLaw Hamiltonian { get; } = new(1.0 / 4, 4, 1.0 / 16);

    /// <summary>
    /// Efficiency is proportional to scale to this power, times the rate. At the optimum it is also −d log(rate)/d
    /// log(scale).
    /// </summary>
    internal double EfficiencyPower => Exponent * StepPower;

    internal double StepSize(double scale, int dimension) => scale / Math.Pow(dimension, 1 / StepPower);

    internal double Theta(double scale) => GaussianConstant * Math.Pow(scale, StepPower);

    internal double Scale(double theta) => Math.Pow(theta / GaussianConstant, 1 / StepPower);
}
