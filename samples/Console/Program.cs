using Microsoft.Extensions.DependencyInjection;
using Poise.Hosting;

using var services = new ServiceCollection().AddPoise().Services.BuildServiceProvider();
var runner = services.GetRequiredService<ExperimentRunner>();

// The log density of a chance p, after 7 successes and 3 failures.
var target = new LambdaTarget(
    [new("p") { Lower = 0, Upper = 1 }],
    x => (7 * Math.Log(x[0])) + (3 * Math.Log(1 - x[0])));
var result = await runner.RunAsync(new SampleExperiment { Target = target, Acceptance = "barker", Seed = 1 });
Console.WriteLine(result.Conclusion);
Console.WriteLine($"The mean is {result.Summary["p"].Mean:F2}.");

var draws = result.Draws.Of("p");
Console.WriteLine($"{draws.Count(p => p > 0.5)} of {draws.Length} draws are above a half.");

var theory = await runner.RunAsync(new ScalingExperiment { Acceptance = [new("generalized-barker") { ["r"] = 3 }] });
Console.WriteLine(theory.Conclusion);
