using Poise.Hosting.Config;

namespace Poise.Hosting;

/// <summary>What every kind of experiment has. The members of these records are the keys of a config.</summary>
public abstract record Experiment
{
    private readonly PluginChoice _walk = PluginChoice.Default("random-walk");
    private readonly PluginChoice? _proposal;

    private protected Experiment()
    {
    }

    /// <summary>What the experiment is for; the report shows it.</summary>
    [Option("What the experiment is for; the report shows it.")]
    public string? Description { get; init; }

    /// <summary>The seed. Without one, a seed is drawn and recorded.</summary>
    [Option("The seed. Without one, a seed is drawn and recorded.")]
    [SettledByPlan]
    public long? Seed { get; init; }

    /// <summary>How the moves are made: by default NUTS for a model or a regression, else a random walk.</summary>
    [Option("How the moves are made: by default nuts for the targets model and regression, else random-walk.")]
    [Chooses(typeof(IMover))]
    public PluginChoice Proposal { get => _proposal ?? ProposalForTarget ?? _walk; init => _proposal = value; }

    [Option("Further plugin folders and .cs files. A plugin is trusted code.")]
    internal IReadOnlyList<string>? Plugins { get; init; }

    private protected virtual PluginChoice? ProposalForTarget => null;

    /// <summary>Whether an app left an option alone, where that can be told. A resumed run then inherits it.</summary>
    internal virtual bool LeavesUnset(OptionDeclaration option) => option.Property.GetValue(this) switch
    {
        _ when option.Attribute.Required => false,
        PluginChoice choice => choice.IsUntouchedDefault,
        IReadOnlyList<PluginChoice> and [var only] => only.IsUntouchedDefault,
        _ => false,
    };
}
