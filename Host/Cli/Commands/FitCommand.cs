namespace Poise.Cli.Commands;

internal static class FitCommand
{
    private static readonly Argument<string> Formula = new("FORMULA")
    {
        Description = "The model as R writes it, in quotes: \"y ~ x + (1 | g)\".",
    };

    private static readonly Argument<string> Data = new("DATA") { Description = "A CSV file or a workbook." };

    private static readonly Option<string> Family = new("--family")
    {
        Description = "gaussian (the default), student-t, binomial, poisson, negative-binomial or gamma.",
        HelpName = "F",
    };

    public static Command Create(Interruption interruption)
    {
        var command =
            new Command("fit", "Fits a regression, with no config. It leaves the one it used with the results.")
        {
            Formula, Data, Family, Common.Out, Common.Set, Common.Plugins, Common.Threads, Common.Quiet,
            Common.Overwrite, Common.Strict, RunCommand.Resume,
        };
        command.SetAction(parsed =>
        {
            var data = parsed.GetRequiredValue(Data);
            var experiment = FitConfig.Experiment(parsed.GetRequiredValue(Formula), data, parsed.GetValue(Family));
            var options = RunCommand.Options(parsed, data, interruption);
            if (options.OutputFolder is not null)
            {
                FitConfig.Protect(options.OutputFolder);
            }

            var result = Run(parsed, experiment, options, interruption.Token);
            FitConfig.Write(result, options.OutputFolder!);
            return Common.Conclude(parsed, result, options.OutputFolder);
        });
        return command;
    }

    private static SampleResult Run(
        ParseResult parsed, SampleExperiment experiment, RunOptions options, CancellationToken cancellation)
    {
        try
        {
            return ProgressDisplay.While(parsed.GetValue(Common.Quiet), progress => Common.Call(
                parsed, runner => runner.RunAsync(experiment, options with { Progress = progress }, cancellation)));
        }
        catch (InputException error)
        {
            throw new InputException(
                [.. error.Problems.Select(problem => problem with { Place = AsTyped(problem.Place) })]);
        }
    }

    // The user wrote no config, so a place in one would mean nothing to them.
    private static string AsTyped(string place) => place switch
    {
        "$.target.formula" => Formula.Name,
        "$.target.data" or "$.target.data.path" => Data.Name,
        "$.target.family" => Family.Name,
        ['$', '.', .. var key] => $"--set {key}",
        _ => place,
    };
}
