namespace Poise.Tests.Scripts;

/// <summary>The scripts in benchmarks/models, against posteriordb's reference draws.</summary>
public sealed class ReferenceModelTests
{
    private const double ReferenceDraws = 10_000;

    [Theory]
    [InlineData("eight-schools")]
    [InlineData("autoregression")]
    [InlineData("hidden-markov")]
    [InlineData("mixture")]
    [InlineData("radon")]
    public void A_model_has_its_reference_moments(string model) => Check(model, model, iterations: 2000);

    // The reference's variance of beta1 lies over two of its own errors above that of 400,000 draws, which leaves
    // little room for a short run's error.
    [Fact]
    public void Garch_has_its_reference_moments() => Check("garch", "garch", iterations: 8000);

    [Theory(Explicit = true)]
    [Trait("Category", "Slow")]
    [InlineData("gaussian-process", "gaussian-process")]
    [InlineData("item-response", "item-response")]
    [InlineData("radon-loop", "radon")]
    public void A_costly_model_has_its_reference_moments(string script, string model) =>
        Check(script, model, iterations: 5000);

    private static void Check(string script, string model, long iterations)
    {
        var result = Lab.Run(new SampleExperiment
        {
            Target = new("model")
            {
                ["source"] = Repository.File($"benchmarks/models/{script}.csx"),
                ["data"] = Repository.Shared($"data/models/{model}.json"),
            },
            Iterations = iterations,
            Seed = 1,
        });
        var reference = Lab.Rows(Repository.Shared("reference/models.csv")).FindAll(row => row["model"] == model);
        Assert.NotEmpty(reference);
        Assert.All(
            reference,
            row => Expect.Moments(result, row["variable"], row.Number("mean"), row.Number("sd"), ReferenceDraws));
    }
}
