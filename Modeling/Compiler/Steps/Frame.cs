namespace Poise.Modeling.Compiler.Steps;

/// <summary>The memory of one run of a routine. Values, adjoints and memos are indexed by the same slots.</summary>
internal unsafe struct Frame
{
    public double* Values;
    public double* Adjoints;

    /// <summary>What the forward pass keeps to spare the backward pass an exponential.</summary>
    public double* Memos;

    /// <summary>The data, which all threads share.</summary>
    public double* Constants;

    /// <summary>The sum of the terms so far.</summary>
    public double Total;

    /// <summary>Whether a tape must skip adjoints of 0, and whether one has run that did not.</summary>
    public bool SkipsZeros, HasRunCode;
}
