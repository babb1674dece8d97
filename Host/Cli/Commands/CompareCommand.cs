namespace Poise.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create(Interruption interruption)
    {
        var results = new Argument<string[]>("RESULTS")
        {
            Description = "The output folders of fits to the same observations.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("compare", "Ranks fits by leave-one-out cross-validation.")
        {
            results, Common.Out, Common.Overwrite, Common.Set, Common.Plugins, Common.Threads, Common.Quiet,
            Common.Strict,
        };
        command.SetAction(parsed =>
        {
            var (folders, options) = (parsed.GetRequiredValue(results), Common.Options(parsed));
            var result =
                Common.Call(parsed, runner => runner.CompareFoldersAsync(folders, options, interruption.Token));
            return Common.Conclude(parsed, result, options.OutputFolder);
        });
        return command;
    }
}
