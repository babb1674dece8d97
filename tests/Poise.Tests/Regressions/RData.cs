namespace Poise.Tests.Regressions;

/// <summary>
/// Data sets of R and its packages as CSV files, written once. A test that asks is skipped without them.
/// </summary>
internal static class RData
{
    private const string Script = """
        sets <- list(
          datasets = c("airquality", "cars", "ChickWeight", "chickwts", "esoph", "faithful", "infert", "InsectSprays",
            "iris", "LifeCycleSavings", "longley", "mtcars", "Orange", "PlantGrowth", "quakes", "stackloss", "swiss",
            "ToothGrowth", "trees", "warpbreaks", "women"),
          MASS = c("anorexia", "birthwt", "Boston", "cats", "epil", "hills", "Insurance", "menarche", "Pima.tr",
            "quine", "ships", "whiteside"),
          nlme = "Orthodont",
          lme4 = c("cbpp", "Dyestuff", "Dyestuff2", "grouseticks", "Pastes", "Penicillin", "sleepstudy"))
        for (package in names(sets)) if (nzchar(system.file(package = package))) for (name in sets[[package]]) {
          data(list = name, package = package)
          write.csv(get(name), file.path(commandArgs(TRUE)[1], paste0(name, ".csv")), row.names = FALSE)
        }
        """;

    private static readonly Lazy<Scratch> Folder = new(() =>
    {
        var scratch = new Scratch();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => scratch.Dispose();
        Shell.Run(Repository.Program("Rscript"), [scratch.Write("data.R", Script), scratch.Root]).Succeeded();
        return scratch;
    });

    public static string Csv(string name)
    {
        Repository.Program("Rscript");
        var path = Folder.Value[$"{name}.csv"];
        Assert.SkipUnless(File.Exists(path), $"R has no data set {name}.");
        return path;
    }
}
