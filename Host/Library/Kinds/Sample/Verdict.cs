using Poise.Diagnostics;
using static Poise.Wording;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>What speaks against a set of draws, the gravest first.</summary>
internal enum Reason
{
    Stuck,
    Unmeasured,
    Unconverged,
    Warned,
    HeavyTails,
}

/// <summary>Whether draws can be trusted, and if not, why.</summary>
internal sealed class Verdict
{
    private readonly string? _stuck, _heavy;
    private readonly double _rhat, _ess;
    private readonly int _chains;

    /// <param name="draws">The draws.</param>
    /// <param name="summary">Their diagnosis.</param>
    /// <param name="remarks">All that was found, of which any doubt withholds the agreement.</param>
    public Verdict(Draws draws, Diagnosis summary, Remarks remarks)
    {
        var varying = summary.Variables.Where(variable => variable.StandardDeviation != 0).ToList();
        _chains = draws.Chains;
        _rhat = varying.Select(variable => variable.Rhat).DefaultIfEmpty(double.NaN).Max();
        _ess = varying.Select(SmallestEss).DefaultIfEmpty(double.NaN).Min();
        _stuck = Names(summary, variable => variable.StuckChains is not null);
        _heavy = Names(summary, variable => variable.HeavyTail is not null);
        var looksWell = _rhat <= Agreement.LargestRhat && _ess >= Agreement.SmallestEssPerChain * _chains;
        (bool Holds, Reason Reason)[] tests =
        [
            (_stuck is not null, Reason.Stuck),
            (double.IsNaN(_ess + _rhat), Reason.Unmeasured),
            (remarks.HasDoubts, looksWell ? Reason.Warned : Reason.Unconverged),
            (_heavy is not null, Reason.HeavyTails),
        ];
        Reasons = Array.ConvertAll(Array.FindAll(tests, test => test.Holds), test => test.Reason);
    }

    /// <summary>Empty when the draws can be relied on.</summary>
    public IReadOnlyList<Reason> Reasons { get; }

    /// <summary>What draws and samples open with: the gravest reason, or the agreement.</summary>
    public string Clause => Reasons switch
    {
        [] => $"The {(_chains == 1 ? "chain's halves" : $"{_chains} chains")} agree: {Figures}",
        [Reason.Stuck, ..] => $"Do not rely on these estimates: the sampler is stuck in {_stuck}",
        [Reason.Unmeasured, ..] =>
            "Do not rely on these estimates yet: R-hat and ESS cannot be computed for every variable",
        [Reason.Unconverged, ..] => $"Do not rely on these estimates yet: {Figures}",
        [Reason.HeavyTails] => $"Do not rely on the mean or sd of {_heavy}, only on the quantiles: {Figures}",
        _ => $"Do not rely on these estimates yet: see the warnings, although {Figures}",
    };

    private string Figures => $"R-hat is at most {Agreement.Text(_rhat)} and the ESS at least {Count(_ess)}";

    public static string Conclusion(
        SampleOutline outline, KernelOutline? kernel, string verdict, double rate, long divergences)
    {
        var course = kernel switch
        {
            null => $"each step updated {Count(outline.Plan.Cold.Blocks!.Count, "block")}",
            { Scale: Steering.None } => $"{kernel.Proposal} has no step size to tune",
            { Steps: StepKind.Trees } => $"the acceptance rate under {kernel.Acceptance} was {Fixed(rate, 3)}",
            _ => $"{kernel.Acceptance} accepted {Fixed(rate, 3)} of moves",
        };
        var aim = kernel switch
        {
            null or { Scale: Steering.None } => "",
            { Scale: Steering.Given } => " at the given scale",
            { TargetRate: { } target } => $" against a target of {Fixed(target, 3)}",
            _ => " at a scale chosen by measurement",
        };
        return $"{verdict}; {course}{aim}{Caveat(divergences)}.";
    }

    public static string Caveat(long divergences) => divergences switch
    {
        0 => "",
        1 => ", but 1 trajectory diverged",
        _ => $", but {Count(divergences)} trajectories diverged",
    };

    // A two-valued variable has no tail ESS.
    private static double SmallestEss(VariableSummary variable) =>
        double.IsNaN(variable.EssTail) ? variable.EssBulk : Math.Min(variable.EssBulk, variable.EssTail);

    private static string? Names(Diagnosis summary, Func<VariableSummary, bool> applies) =>
        summary.Variables.Where(applies).ToList() switch
        {
            [] => null,
            [var one] => one.Variable,
            [var first, var second] => $"{first.Variable} and {second.Variable}",
            var many => $"{many[0].Variable} and {Count(many.Count - 1)} other variables",
        };
}
