namespace Poise.Tests.Regressions;

public sealed class FitCommandTests : IDisposable
{
    private const string Formula = "breaks ~ tension + (1 | wool:tension)";

    private readonly Scratch _scratch = new();

    public FitCommandTests() => File.Copy(Repository.File("configs/data/warpbreaks.csv"), _scratch["my data.csv"]);

    [Fact]
    public void A_fit_needs_no_config_and_leaves_one_that_repeats_it()
    {
        var fit = Poise("fit", Formula, "my data.csv", "--family", "poisson", "--set", "iterations=200").Succeeded();
        Expect.Mentions(fit.Output, "tensionL", "sd((Intercept)|wool:tension)");
        Expect.Mentions(fit.Error, "Priors:", "tension = H", "54 rows");

        var folder = Assert.Single(Directory.GetDirectories(_scratch["results"]));
        Poise("run", Path.Combine(folder, "poise.json"), "--out", "again").Succeeded();
        Expect.SameFiles(folder, _scratch["again"], "draws.csv", "summary.csv");
        Poise("fit", "breaks ~ 1", "my data.csv", "--out", folder, "--overwrite").Succeeded();
        Expect.Mentions(File.ReadAllText(Path.Combine(folder, "poise.json")), "breaks ~ 1");
    }

    [Theory]
    [InlineData("FORMULA: s() is not supported", "breaks ~ s(wool)", "my data.csv")]
    [InlineData("DATA: ", "breaks ~ wool", "absent.csv")]
    [InlineData("--family: ", "breaks ~ wool", "my data.csv", "--family", "poison")]
    [InlineData("would be replaced", "breaks ~ wool", "my data.csv", "--out", ".", "--overwrite")]
    public void A_mistake_is_placed_on_the_command_line_and_changes_no_file(string message, params string[] arguments)
    {
        _scratch.Write("poise.json", "{}");
        var exit = Poise(["fit", .. arguments]);
        Assert.Equal(2, exit.Code);
        Expect.Mentions(exit.Error, message);
        Assert.Equal("{}", File.ReadAllText(_scratch["poise.json"]));
        Assert.Equal(2, Directory.GetFiles(_scratch.Root, "*", SearchOption.AllDirectories).Length);
    }

    public void Dispose() => _scratch.Dispose();

    private Exit Poise(params string[] arguments) => Shell.Run(Shell.PoisePath, arguments, _scratch.Root);
}
