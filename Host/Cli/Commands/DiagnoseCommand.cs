using System.CommandLine;
using Poise.Cli.Terminal;
using Poise.Hosting;
using Poise.Hosting.Execution;
using Poise.Hosting.Planning;

namespace Poise.Cli.Commands;

internal static class DiagnoseCommand
{
    public static Command Create(Interruption interruption)
    {
        var defaults = new StoppingRule();
        var files = new Argument<string[]>("DRAWS.csv") { Description = "Draws in Poise's layout, or CmdStan's files, one for each chain.", Arity = ArgumentArity.OneOrMore };
        var precision = Fraction("--precision", "The Monte Carlo error to give the required ESS for, as a fraction of the spread.", defaults.Precision);
        var alpha = Fraction("--alpha", "One minus the confidence level of that precision.", defaults.Alpha);
        var command = new Command("diagnose", "Summarises and diagnoses anyone's draws. With --out it also writes summary.csv and a report.")
        {
            files, Common.Out, Common.Overwrite, precision, alpha, Common.Threads, Common.Quiet,
        };
        command.SetAction(parsed =>
        {
            var options = Common.Options(parsed);
            var goal = new StoppingRule { Precision = Checked(parsed, precision), Alpha = Checked(parsed, alpha) };
            using var services = Common.Services(parsed);
            using var scope = new PlanningScope(services);
            ResultDisplay.Show(DiagnoseRun.Run(parsed.GetRequiredValue(files), goal, options, scope.Remarks, interruption.Token), options.OutputFolder);
        });
        return command;
    }

    private static Option<double> Fraction(string name, string description, double value) => new(name) { Description = description, DefaultValueFactory = _ => value };

    private static double Checked(ParseResult parsed, Option<double> option) =>
        parsed.GetValue(option) is >= 1e-9 and < 1 and var value ? value : throw new InputException(option.Name, "must lie between 0 and 1, such as 0.05.");
}
