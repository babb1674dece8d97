namespace Poise.Tests.Scripts;

/// <summary>A folder with a model script, its data and its runs.</summary>
internal sealed class ScriptFolder : IDisposable
{
    private readonly Scratch _scratch = new();

    public string this[string name] => _scratch[name];

    public string Write(string name, string text) => _scratch.Write(name, text);

    /// <summary>A sample of <c>m.csx</c> on <c>d.csv</c>, which this writes.</summary>
    public SampleExperiment Experiment(string script, string? data = null) => new()
    {
        Target = new("model")
        {
            ["source"] = Write("m.csx", script),
            ["data"] = data is null ? null : Write("d.csv", data),
        },
        Seed = 1,
    };

    public RunOptions Into(string folder) => new() { OutputFolder = this[folder], Existing = ExistingResults.Resume };

    public void Dispose() => _scratch.Dispose();
}
