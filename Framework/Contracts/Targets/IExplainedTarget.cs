namespace Poise;

/// <summary>A target that tells the report what it models, and which of its variables read best as ratios.</summary>
public interface IExplainedTarget : ITarget
{
    /// <summary>The model in words, a line for each fact: its formula and family, its rows, its baselines.</summary>
    IReadOnlyList<string> Explanation { get; }

    /// <summary>The variables that are logarithms of ratios, as the slopes of a logistic regression are.</summary>
    IReadOnlyList<string> LogRatios => [];

    /// <summary>What the exponential of one of those is called, such as "odds ratio".</summary>
    string RatioName => "ratio";
}
