namespace Poise.Cli.Commands;

internal static class MergeCommand
{
    public static Command Create(Interruption interruption)
    {
        var folders = new Argument<string[]>("DIR")
        {
            Description = "The folders of all the shards.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("merge", "Joins shards into the results that one whole run would have given.")
        {
            folders, Common.Out, Common.Set, Common.Plugins, Common.Overwrite, Common.Threads, Common.Quiet,
            Common.Strict,
        };
        command.SetAction(parsed =>
        {
            var options = Common.Options(parsed) is { OutputFolder: not null } given
                ? given
                : throw new InputException("--out", "is required: name the folder for the merged results.");
            var shards = parsed.GetRequiredValue(folders);
            var result = Common.Call(parsed, runner => runner.MergeAsync(shards, options, interruption.Token));
            return Common.Conclude(parsed, result, options.OutputFolder);
        });
        return command;
    }
}
