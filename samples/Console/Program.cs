using Microsoft.Extensions.DependencyInjection;
using Poise.Hosting;

using var services = new ServiceCollection().AddPoise().Services.BuildServiceProvider();
var runner = services.GetRequiredService<ExperimentRunner>();
var target = new LambdaTarget([new("p") { Lower = 0, Upper = 1 }], x => (7 * Math.Log(x[0])) + (3 * Math.Log(1 - x[0])));
var result = await runner.RunAsync(new SampleExperiment { Target = target, Acceptance = "barker", Seed = 1 });
Console.WriteLine($"{result.Conclusion} The mean is {result.Summary["p"].Mean:F2}.");

var theory = await runner.RunAsync(new ScalingExperiment { Acceptance = [new("generalized-barker") { ["r"] = 3 }] });
Console.WriteLine(theory.Conclusion);
