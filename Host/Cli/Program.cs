using System.CommandLine.Invocation;
using Poise;
using Poise.Cli;
using Poise.Cli.Commands;

var profile = StartupProfile.Replay(args.FirstOrDefault());
StandardStreams.UseUnicode();
using var interruption = new Interruption();
var root = new RootCommand("Poise: accept-reject MCMC that tunes itself for any acceptance function.")
{
    FitCommand.Create(interruption),
    RunCommand.Create(interruption),
    ValidateCommand.Create(interruption),
    PluginsCommand.Create(),
    OptimalCommand.Create(interruption),
    CheckCommand.Create(),
    DiagnoseCommand.Create(interruption),
    PriorCommand.Create(interruption),
    PredictCommand.Create(interruption),
    CompareCommand.Create(interruption),
    InitCommand.Create(),
    SchemaCommand.Create(),
    MergeCommand.Create(interruption),
    SubmitCommand.Create(),
};

try
{
    var parsed = root.Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
    if (parsed.Action is ParseErrorAction)
    {
        var command = parsed.CommandResult.Command == root ? "poise" : $"poise {parsed.CommandResult.Command.Name}";
        Messages.Errors([.. parsed.Errors.Select(error => error.Message), $"See {command} --help."]);
        return ExitCode.BadInput;
    }

    var exitCode = parsed.Invoke(new() { EnableDefaultExceptionHandler = false });
    if (parsed.Action == parsed.CommandResult.Command.Action)
    {
        profile?.Save();
    }

    return exitCode;
}
catch (InputException refusal)
{
    Messages.Errors(refusal.Problems.Select(problem => problem.ToString()));
    return ExitCode.BadInput;
}
catch (OperationCanceledException)
{
    Messages.Line(interruption.Advice);
    return ExitCode.Interrupted;
}
catch (Exception failure)
    when (failure is RunException or IOException or UnauthorizedAccessException or OutOfMemoryException)
{
    Messages.Errors([failure.Message]);
    return ExitCode.Failed;
}
catch (Exception bug)
{
    Messages.Errors([$"Poise has a fault of its own: {bug}"]);
    return ExitCode.Failed;
}
