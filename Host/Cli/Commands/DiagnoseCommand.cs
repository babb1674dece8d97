namespace Poise.Cli.Commands;

internal static class DiagnoseCommand
{
    public static Command Create(Interruption interruption)
    {
        var files = new Argument<string[]>("DRAWS.csv")
        {
            Description = "Draws in Poise's layout, or CmdStan's files, one for each chain.",
            Arity = ArgumentArity.OneOrMore,
        };
        var precision = new Option<string>("--precision")
        {
            Description =
                "The Monte Carlo error to give the required ESS for, as a fraction of the spread; 0.05 by default.",
        };
        var alpha = new Option<string>("--alpha")
        {
            Description = "One minus the confidence level of that precision; 0.05 by default.",
        };
        var command = new Command(
            "diagnose", "Summarises and diagnoses anyone's draws. With --out it also writes summary.csv and a report.")
        {
            files, Common.Out, Common.Overwrite, precision, alpha, Common.Threads, Common.Quiet, Common.Strict,
        };
        command.SetAction(parsed =>
        {
            var options = Common.Options(parsed);
            var goal = new StoppingRule();
            goal = goal with
            {
                Precision = Fraction(parsed, precision) ?? goal.Precision,
                Alpha = Fraction(parsed, alpha) ?? goal.Alpha,
            };
            var paths = parsed.GetRequiredValue(files);
            var result = Common.Call(parsed, runner => runner.DiagnoseAsync(paths, goal, options, interruption.Token));
            return Common.Conclude(parsed, result, options.OutputFolder);
        });
        return command;
    }

    private static double? Fraction(ParseResult parsed, Option<string> option) =>
        Common.Number(parsed, option, value => value is >= 1e-9 and < 1, "a number between 0 and 1");
}
