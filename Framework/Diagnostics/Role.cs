namespace Poise.Diagnostics;

/// <summary>What a variable is to the sampler, which decides what it means if it does not move.</summary>
internal enum Role
{
    /// <summary>Derived, redundant or not known to be sampled. It may be constant.</summary>
    Other,

    /// <summary>A sampled real number, which must move.</summary>
    Real,

    /// <summary>A sampled integer. One value may have nearly all the mass.</summary>
    Integer,
}
