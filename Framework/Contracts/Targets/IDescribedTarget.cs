namespace Poise;

/// <summary>A target that tells the report and the messages what it models. Every member is optional.</summary>
public interface IDescribedTarget : ITarget
{
    /// <summary>The model in words, a line for each fact: its formula and family, its rows, its baselines.</summary>
    IReadOnlyList<string> Explanation => [];

    /// <summary>Each prior as a modeller writes it, such as <c>tau ~ HalfNormal(1)</c>.</summary>
    IReadOnlyList<string> Priors => [];

    /// <summary>The variables that are logarithms of ratios, as the slopes of a logistic regression are.</summary>
    IReadOnlyList<string> LogRatios => [];

    /// <summary>What the exponential of one of those is called, such as "odds ratio".</summary>
    string RatioName => "ratio";

    /// <summary>Whether a variable of the results belongs to one level of a group.</summary>
    bool IsGroupEffect(string variable) => false;

    /// <summary>
    /// Whether a variable of the results always lies between two finite numbers, so that its mean exists however its
    /// draws are spread. A <see cref="Parameter"/> that declares both bounds needs no such word.
    /// </summary>
    bool IsBounded(string variable) => false;

    /// <summary>
    /// A sentence that names the first term that is not finite at a point. If all are, it names the first whose
    /// gradient is not. Null if there is neither.
    /// </summary>
    string? NonFiniteTerm(ReadOnlySpan<double> point) => null;
}
