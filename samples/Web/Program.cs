using System.Collections.Concurrent;
using Poise.Hosting;
using SampleWeb;

var builder = WebApplication.CreateBuilder(args);
var poise = builder.Services.AddPoise(options =>
{
    options.AllowConfigPluginFolders = false;
    options.FileRoot = builder.Environment.ContentRootPath;
});

builder.Services.AddSingleton(new Visits(Total: 400, Sales: 37));
poise.AddPlugin<Conversion>("conversion");

var app = builder.Build();
var runs = new ConcurrentDictionary<Guid, Run>();
app.MapPost("/runs", (long iterations, ExperimentRunner runner, IConfiguration configuration) =>
{
    var id = Guid.NewGuid();
    runs[id] = new Run((progress, cancellation) =>
        runner.RunSectionAsync(configuration.GetSection("Experiment"), new() { Overrides = [$"iterations={iterations}"], Progress = progress }, cancellation));
    return $"{id}";
});
app.MapGet("/runs/{id}", (Guid id) => runs.TryGetValue(id, out var run) ? Results.Text(run.Status) : Results.NotFound());
app.MapDelete("/runs/{id}", async (Guid id) => runs.TryRemove(id, out var run) ? Results.Text(await run.StopAsync()) : Results.NotFound());
app.Run();
