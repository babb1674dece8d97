namespace Poise.Plugins.Regression.Families;

internal sealed class StudentTFamily : LocationFamily
{
    public override string Title => "Linear regression with Student-t errors";

    public override IReadOnlyList<FamilyParameter> Parameters => [Sigma, new Nu { DefaultScale = _ => 10 }];

    public override bool IsRobust => true;

    public override VectorDistribution Likelihood(Vector predictors, Real[] parameters, double[] trials) =>
        Language.StudentT(parameters[1], predictors, parameters[0]);

    protected override Outcome Read(DataFrame frame) =>
        Responses.Numbers(frame, double.IsFinite, "The family \"student-t\" needs a numeric response.");

    // The degrees of freedom are gamma(2, 0.1) by default, after Juárez and Steel (2010).
    private sealed class Nu() : FamilyParameter("nu", guess: _ => 10)
    {
        public override IScalePrior Prior(double scale) => new GammaPrior(scale);

        protected override Distribution PriorWithRate(double rate) => Language.Gamma(2, rate);
    }

    private sealed record GammaPrior(double Scale) : IScalePrior
    {
        public string Words => $"gamma(2, rate {Phrases.Rough(1 / Scale)})";

        public double LogDensity(double value, out double slope)
        {
            slope = (1 / value) - (1 / Scale);
            return Math.Log(value) - (value / Scale);
        }
    }
}
