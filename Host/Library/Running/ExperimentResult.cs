using Poise.Hosting.Plugins;

namespace Poise.Hosting;

/// <summary>What every kind of experiment reports.</summary>
public abstract record ExperimentResult
{
    private protected ExperimentResult()
    {
    }

    /// <summary>The finding, in a sentence.</summary>
    public string Conclusion { get; internal init; } = "";

    /// <summary>What may make the results mislead.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Choices made on the user's behalf.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>
    /// The config as JSON, with every default and the seed filled in. Running it repeats the experiment.
    /// </summary>
    public string ResolvedConfig { get; internal init; } = "{}";

    internal IReadOnlyList<PluginStamp> Plugins { get; init; } = [];

    /// <summary>Whether it was computed from a fit whose verdict was "Do not rely".</summary>
    internal bool RestsOnDoubtedFit { get; init; }
}
