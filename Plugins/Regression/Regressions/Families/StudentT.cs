using Poise.Modeling;
using Poise.Plugins.Regression.Formulas;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions.Families;

internal sealed class StudentT : Family
{
    public override string Title => "Linear regression with Student-t errors";

    public override IReadOnlyList<string> Parameters => [Sigma, Nu];

    public override VectorDistribution Likelihood(Vector predictors, Real[] parameters, double[] trials) =>
        Language.StudentT(parameters[1], predictors, parameters[0]);

    public override IRowModel Rows(Design design, NormalPrior prior) => new NormalRows();

    protected override Outcome Read(ModelFrame frame) =>
        Responses.Numbers(frame, double.IsFinite, "The family \"student-t\" needs a numeric response.");
}
