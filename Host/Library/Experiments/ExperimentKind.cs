namespace Poise.Hosting;

/// <summary>A value of a config's <c>kind</c>.</summary>
internal sealed record ExperimentKind(string Name, Type Type)
{
    public static IReadOnlyList<ExperimentKind> All { get; } =
    [
        new("scaling", typeof(ScalingExperiment)),
        new("sample", typeof(SampleExperiment)),
        new("sweep", typeof(SweepExperiment)),
        new("diffusion", typeof(DiffusionExperiment)),
    ];

    public static ExperimentKind Of(Experiment experiment) => All.First(kind => kind.Type == experiment.GetType());

    public Experiment Create() => (Experiment)Activator.CreateInstance(Type)!;
}
