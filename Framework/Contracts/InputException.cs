namespace Poise;

/// <summary>Bad input: a config, an option or a data file that the user has to change.</summary>
public sealed class InputException : Exception
{
    /// <summary>Reports one problem.</summary>
    /// <param name="place">
    /// Where it is. A plugin gives its option's name as the config spells it, and the host adds the path to the plugin.
    /// </param>
    /// <param name="message">What is wrong and what to change.</param>
    public InputException(string place, string message)
        : this([new Problem(place, message)])
    {
    }

    /// <summary>Reports several problems at once.</summary>
    public InputException(IReadOnlyList<Problem> problems)
        : base(string.Join(Environment.NewLine, problems)) => Problems = problems;

    /// <summary>Every problem found.</summary>
    public IReadOnlyList<Problem> Problems { get; }
}
