namespace Poise.Modeling.Compiler.Steps;

/// <summary>Adds scattered slots to the total, each times its constant weight.</summary>
internal sealed unsafe class ScalarTerms(ScalarTerms.Term[] terms) : Step
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ref Frame frame)
    {
        var sum = 0.0;
        foreach (var term in terms)
        {
            sum += term.Weight * frame.Values[term.Slot];
        }

        frame.Total += sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(ref Frame frame)
    {
        foreach (var term in terms)
        {
            frame.Adjoints[term.Slot] += term.Weight;
        }
    }

    internal readonly record struct Term(int Slot, double Weight);
}
