using Microsoft.Extensions.DependencyInjection;
using Poise.Hosting;
using Poise.Modeling;
using static Poise.Modeling.Language;

var visits = DataSource.FromRecords([new { Hours = 2, Calls = 7 }, new { Hours = 3, Calls = 12 }]);
var model = new LambdaModel(
    data => Observe("calls", Poisson(Sample("rate", Gamma(1, 0.1)) * data["Hours"]), data["Calls"]),
    visits);

using var services = new ServiceCollection().AddPoise().Services.BuildServiceProvider();
var runner = services.GetRequiredService<ExperimentRunner>();
var fit = await runner.RunAsync(new SampleExperiment { Target = PluginChoice.Of(model), Seed = 1 });
Console.WriteLine($"The rate is {fit.Summary["rate"].Mean:F1} an hour.");

var predicted = await runner.PredictAsync(fit, DataSource.FromArrays(new { Hours = 8 }));
Console.WriteLine($"Expect {predicted.Predictions[0].Lower} to {predicted.Predictions[0].Upper} calls in 8 hours.");
