namespace Poise.Modeling.Compiler.Steps;

/// <summary>Copies scattered slots to lie side by side.</summary>
internal sealed unsafe class Gather(int result, int[] sources) : Step
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ref Frame frame)
    {
        double* values = frame.Values, lane = values + result;
        foreach (var source in sources)
        {
            *lane++ = values[source];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(ref Frame frame)
    {
        double* adjoints = frame.Adjoints, lanes = adjoints + result;
        fixed (int* slots = sources)
        {
            // Neighbours often share a slot, and would wait for each other. Four distant lanes seldom do.
            nint quarter = sources.Length / 4, half = 2 * quarter;
            for (nint i = 0, j = quarter; i < quarter; i++, j++)
            {
                adjoints[slots[i]] += lanes[i];
                adjoints[slots[j]] += lanes[j];
                adjoints[slots[i + half]] += lanes[i + half];
                adjoints[slots[j + half]] += lanes[j + half];
            }

            for (var i = 2 * half; i < sources.Length; i++)
            {
                adjoints[slots[i]] += lanes[i];
            }
        }
    }
}
