namespace Poise.Cli.Commands;

internal static class PredictCommand
{
    public static Command Create(Interruption interruption)
    {
        var results = new Argument<string>("RESULTS") { Description = "The output folder of a model or a regression." };
        var data = new Argument<string?>("NEWDATA")
        {
            Description = "The rows to predict; by default those that it was fitted to.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var level =
            new Option<string>("--level") { Description = "The probability in each interval; 0.95 by default." };
        var sheet =
            new Option<string>("--sheet") { Description = "The sheet, when NEWDATA is a workbook with several." };
        var draws = new Option<bool>("--draws")
        {
            Description = "Also writes the predictive draws and the pointwise log likelihood into --out.",
        };
        var command = new Command(
            "predict", "Gives means and predictive intervals. With --out it writes predictions.csv.")
        {
            results, data, level, sheet, draws,
            Common.Out, Common.Overwrite, Common.Set, Common.Plugins, Common.Threads, Common.Quiet, Common.Strict,
        };
        command.SetAction(parsed =>
        {
            var options = Common.Options(parsed);
            var settings = new PredictOptions { Sheet = parsed.GetValue(sheet), SaveDraws = parsed.GetValue(draws) };
            var given = Common.Number(parsed, level, value => value is > 0 and < 1, "a number between 0 and 1");
            settings = settings with { Level = given ?? settings.Level };
            if (settings.SaveDraws && options.OutputFolder is null)
            {
                throw new InputException(draws.Name, "needs a folder to write into. Name one with --out.");
            }

            var (folder, file) = (parsed.GetRequiredValue(results), parsed.GetValue(data));
            var result = Common.Call(
                parsed,
                runner => runner.PredictFolderAsync(folder, file, settings, options, interruption.Token));
            return Common.Conclude(parsed, result, options.OutputFolder);
        });
        return command;
    }
}
