using Poise.Plugins.Regression.Families;

namespace Poise.Plugins.Regression.Presets;

[Target("logistic-regression", Description = "A binary response whose log odds are linear in the predictors.")]
internal sealed class LogisticRegression : PresetRegression
{
    [Option(
        "The response's value that counts as success. By default 1, true, or the later of two labels in sorted order.")]
    public string? Success { get; init; }

    protected override string Title => "Logistic regression";

    protected override Family ChooseFamily() => new BinomialFamily(Success);

    protected override Outcome ReadResponse(Family family, DataFrame frame) => BinomialFamily.OfLabels(
        frame, Success, "A logistic regression needs a response with two values, such as 0 and 1.");
}
