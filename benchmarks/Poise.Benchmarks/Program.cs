using System.Runtime.Intrinsics.X86;
using Poise.Benchmarks;

// The peers are other programs in other languages, so this times processes where BenchmarkDotNet would time methods.
if (args is not [var titanic, .. var chosen] || !File.Exists(titanic) || !File.Exists("Framework.sln"))
{
    Console.Error.WriteLine("From the root of the checkout: dotnet run --project benchmarks/Poise.Benchmarks -- "
        + "KAGGLE_TITANIC.csv [SECTION...]");
    return 2;
}

var bench = new Bench();
var peers = new PeerBenchmarks(bench, Path.GetFullPath(titanic));
var own = new GrowthBenchmarks(bench);
var models = BenchmarkModel.All(Path.Combine(Path.GetDirectoryName(Path.GetFullPath(titanic))!, "models"));
var (scripts, gradients) = (new ModelBenchmarks(bench, models), new GradientBenchmarks(bench, models));
(string Name, Action Run)[] sections =
[
    ("gaussian", peers.Gaussian), ("titanic", peers.Titanic), ("ess", peers.EssPerSecond), ("weibull", peers.Weibull),
    ("startup", peers.Startup), ("growth", RegressionBenchmarks.Growth),
    ("threads", own.Threads), ("plugin", own.DroppedIn), ("dimension", own.Dimension), ("length", own.Length),
    ("checkpoints", own.Checkpoints), ("data", own.Data), ("decimal", new DecimalBenchmark(bench).Run),
    ("gradients", gradients.BesideStan), ("loop", gradients.Loop), ("graph", gradients.Graph),
    ("efficiency",
        () => Bench.PrintMeans(["all"], [.. models.Select(model => new[] { EfficiencyBenchmark.Of(model) })])),
    ("first-step", scripts.FirstStep), ("models", scripts.EssPerSecond), ("source", scripts.SourceToSummary),
    ("multilevel", RegressionBenchmarks.Multilevel), ("logistic", RegressionBenchmarks.Logistic),
];
if (chosen.Except(sections.Select(section => section.Name)).Any())
{
    Console.Error.WriteLine($"The sections are: {string.Join(", ", sections.Select(section => section.Name))}.");
    return 2;
}

Console.WriteLine($"{Environment.ProcessorCount} processors; AVX2 {Avx2.IsSupported}; AVX-512 {Avx512F.IsSupported}; "
    + $".NET {Environment.Version}");
Bench.Build();
foreach (var (name, run) in sections.Where(section => chosen.Length == 0 || chosen.Contains(section.Name)))
{
    Console.WriteLine($"\n{name}");
    run();
}

return 0;
