namespace Poise;

/// <summary>A target that knows its terms by name.</summary>
public interface IDescribedTarget : ITarget
{
    /// <summary>Each prior as a modeller writes it, such as <c>tau ~ HalfNormal(1)</c>.</summary>
    IReadOnlyList<string> Priors { get; }

    /// <summary>Whether a variable of the results belongs to one level of a group.</summary>
    bool IsGroupEffect(string variable);

    /// <summary>A sentence that names the first term that is not finite at a point, or null if all are.</summary>
    string? NonFiniteTerm(ReadOnlySpan<double> point);
}
