using Poise.Hosting.Config;

namespace Poise.Hosting;

/// <summary>The result of <c>kind: scaling</c>.</summary>
public sealed record ScalingResult : ExperimentResult
{
    internal ScalingResult()
    {
    }

    /// <summary>For each acceptance function, the optimum in each dimension asked for and then in the limit.</summary>
    public IReadOnlyList<ScalingOptimum> Optima { get; internal init; } = [];

    /// <summary>For each acceptance function, the limiting rate and speed over a grid of scales.</summary>
    public IReadOnlyList<ScalingCurve> Curves { get; internal init; } = [];

    /// <summary>
    /// I = E[(f′/f)²] of the product target that the scales are for; null without a target, when I is 1.
    /// </summary>
    public double? Information { get; internal init; }
}

/// <summary>The best tuning of one acceptance function in one dimension.</summary>
public sealed record ScalingOptimum
{
    internal ScalingOptimum(string acceptance) => Acceptance = acceptance;

    /// <summary>The acceptance function, with the options that the config gave it.</summary>
    public string Acceptance { get; }

    /// <summary>The dimension; null for the limit.</summary>
    public int? Dimension { get; internal init; }

    /// <summary>The optimal scale, and the rate and speed there.</summary>
    public ScalingPoint Point { get; internal init; }

    /// <summary>The best variance of the log estimate; null unless the experiment is noisy.</summary>
    public double? NoiseVariance { get; internal init; }

    /// <summary>The speed over that of Metropolis at its own optimum; under noise, each for the same cost.</summary>
    public double Efficiency { get; internal init; }

    /// <summary>Set when this acceptance function is one of a range over an option.</summary>
    internal RangeMember? Range { get; init; }
}

/// <summary>The limiting behaviour of one acceptance function.</summary>
public sealed record ScalingCurve
{
    internal ScalingCurve(string acceptance) => Acceptance = acceptance;

    /// <summary>The acceptance function, with the options that the config gave it.</summary>
    public string Acceptance { get; }

    /// <summary>Rate and speed by increasing scale.</summary>
    public IReadOnlyList<ScalingPoint> Points { get; internal init; } = [];

    /// <summary>For each point, the speed over that of Metropolis at the same scale.</summary>
    public IReadOnlyList<double> RelativeSpeeds { get; internal init; } = [];
}
