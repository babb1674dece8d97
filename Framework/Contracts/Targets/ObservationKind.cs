namespace Poise;

/// <summary>What an observation's likelihood is. Only likelihoods of one kind can be compared.</summary>
public enum ObservationKind
{
    /// <summary>A density, which depends on the value's units.</summary>
    Density,

    /// <summary>The chance of this very value: a count, a category, or a point mass beside a density.</summary>
    Probability,

    /// <summary>The chance of a greater value.</summary>
    RightCensored,

    /// <summary>The chance of a value that is no greater.</summary>
    LeftCensored,
}
