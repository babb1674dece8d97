using Poise.Convergence.Efficiency;
using Poise.Convergence.Posteriors;

const string Usage = """
    dotnet run --project benchmarks/Poise.Convergence -- COMMAND
      posteriors DATA [--seeds A-B] [NAME...]
      efficiency DATA [--seeds A-B] [NAME...]
    DATA has the folders data/models, data/posteriors and reference.
    """;

try
{
    return args switch
    {
        ["posteriors", var data, .. var rest] => await PosteriorsCommand.RunAsync(data, rest),
        ["efficiency", var data, .. var rest] => await EfficiencyCommand.RunAsync(data, rest),
        _ => throw new UsageException("Give a command."),
    };
}
catch (UsageException error)
{
    Console.Error.WriteLine($"{error.Message}\n{Usage}");
    return 2;
}
