using Poise.Modeling.Compiler.Steps;

namespace Poise.Modeling.Compiler;

/// <summary>Steps that run in order and back again: all that is not tiled, or one tile.</summary>
internal sealed unsafe class Sequence
{
    private readonly Step[] _steps;
    private readonly Stretch[] _cleared;

    /// <param name="steps">In the order of the forward pass.</param>
    /// <param name="slots">Those that they work in.</param>
    /// <param name="unused">Whole vectors of slots whose adjoints are set before they are read, or never read.</param>
    public Sequence(Step[] steps, Stretch slots, List<Stretch> unused)
    {
        List<Stretch> cleared = [];
        var next = slots.Start;
        unused.Sort((a, b) => a.Start.CompareTo(b.Start));
        foreach (var stretch in unused)
        {
            cleared.Add(new(next, stretch.Start));
            next = stretch.End;
        }

        cleared.Add(new(next, slots.End));
        (_steps, _cleared) = (steps, [.. cleared.Where(stretch => stretch.End > stretch.Start)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Forward(ref Frame frame)
    {
        foreach (var step in _steps)
        {
            step.Forward(ref frame);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ClearAdjoints(ref Frame frame)
    {
        foreach (var stretch in _cleared)
        {
            new Span<double>(frame.Adjoints + stretch.Start, stretch.End - stretch.Start).Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Backward(ref Frame frame)
    {
        for (var i = _steps.Length - 1; i >= 0; i--)
        {
            _steps[i].Backward(ref frame);
        }
    }

    /// <summary>The slots from a start up to an end.</summary>
    internal sealed record Stretch(int Start, int End)
    {
        public static Stretch OfLanes(int start, int count) => new(start, start + Lanes.Padded(count));
    }
}
