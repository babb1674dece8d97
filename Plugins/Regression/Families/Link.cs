namespace Poise.Plugins.Regression.Families;

/// <summary>The function of a response's mean that is linear in the predictors.</summary>
/// <param name="Phrase">What follows the family's title.</param>
/// <param name="RatioName">What the exponential of a slope is, if it is a ratio.</param>
internal sealed record Link(string Phrase, string? RatioName)
{
    public static Link Identity { get; } = new("", null);

    public static Link Logit { get; } = new(" with a logit link", "odds ratio");

    public static Link Log(string ratioName) => new(" with a log link", ratioName);
}
