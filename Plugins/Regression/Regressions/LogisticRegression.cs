using Poise.Plugins.Regression.Formulas;
using Poise.Plugins.Regression.Kernels;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions;

[Target("logistic-regression", Description = "A binary response whose log odds are linear in the predictors.")]
internal sealed class LogisticRegression() : GeneralizedRegression<BernoulliFamily>(new LogitRows())
{
    [Option(
        "The response's value that counts as success. By default 1, true, or the later of two labels in sorted order.")]
    public string? Success { get; init; }

    public override string RatioName => "odds ratio";

    protected override string Title => "Logistic regression";

    protected override Outcome ReadResponse(ModelFrame frame) =>
        Responses.Binary(frame, Success, "A logistic regression needs a response with two values, such as 0 and 1.");
}
