using Poise.Convergence.Efficiency;
using Poise.Convergence.Generated;
using Poise.Convergence.Posteriors;

const string Usage = """
    dotnet run --project benchmarks/Poise.Convergence -- COMMAND
      posteriors DATA [--seeds A-B] [NAME...]
      efficiency DATA [--seeds A-B] [NAME...]
      generated [--half develop|held-out] [--runs N] [--first-seed S] [--most-failures N] [--iterations N] [KIND...]
    DATA has the folders data/models, data/posteriors and reference. A single generated run is printed in full.
    """;

try
{
    return args switch
    {
        ["posteriors", var data, .. var rest] => await PosteriorsCommand.RunAsync(data, rest),
        ["efficiency", var data, .. var rest] => await EfficiencyCommand.RunAsync(data, rest),
        ["generated", .. var rest] => await GeneratedCommand.RunAsync(rest),
        _ => throw new UsageException("Give a command."),
    };
}
catch (UsageException error)
{
    Console.Error.WriteLine($"{error.Message}\n{Usage}");
    return 2;
}
