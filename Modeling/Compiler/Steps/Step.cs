namespace Poise.Modeling.Compiler.Steps;

/// <summary>
/// One instruction of a program. Threads share it, and it works on the memory of the one that runs it.
/// </summary>
internal abstract class Step
{
    /// <summary>Writes the values of its results.</summary>
    public abstract void Forward(ref Frame frame);

    /// <summary>Adds its results' adjoints, times the partial derivatives, to those of its operands.</summary>
    public abstract void Backward(ref Frame frame);
}
