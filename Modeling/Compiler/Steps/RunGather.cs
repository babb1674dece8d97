using System.Runtime.Intrinsics;
using Poise.Numerics;

namespace Poise.Modeling.Compiler.Steps;

/// <summary>A gather whose sources repeat one slot or count upwards, for long runs, as in sorted data.</summary>
/// <remarks>It writes up to a vector past its last lane.</remarks>
internal sealed unsafe class RunGather(RunGather.Run[] runs) : Step
{
    /// <summary>The better kind of gather for these sources.</summary>
    public static Step For(int result, int[] sources)
    {
        var runs = new List<Run>();
        for (int start = 0, end; start < sources.Length; start = end)
        {
            var stride = start + 1 < sources.Length && sources[start + 1] == sources[start] + 1 ? 1 : 0;
            end = start + 1;
            while (end < sources.Length && sources[end] == sources[end - 1] + stride)
            {
                end++;
            }

            runs.Add(new(result + start, sources[start], end - start, Repeats: stride == 0));
            if (runs.Count * Lanes.Width > sources.Length)
            {
                return new Gather(result, sources);
            }
        }

        return new RunGather([.. runs]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ref Frame frame)
    {
        foreach (var run in runs)
        {
            double* source = frame.Values + run.Source, lanes = frame.Values + run.Result;
            var repeated = Vector512.Create(*source);
            for (nint i = 0; i < run.Count; i += Lanes.Width)
            {
                (run.Repeats ? repeated : Vector512.Load(source + i)).Store(lanes + i);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(ref Frame frame)
    {
        foreach (var run in runs)
        {
            double* source = frame.Adjoints + run.Source, lanes = frame.Adjoints + run.Result;
            Vector512<double> sum = default, left = Lanes.Of(run.Count) - Vector512<double>.Indices;
            for (nint i = 0; i < run.Count; i += Lanes.Width, left -= Lanes.Of(Lanes.Width))
            {
                var change = Vector512.GreaterThan(left, default) & Vector512.Load(lanes + i);
                sum += change;
                if (!run.Repeats)
                {
                    (Vector512.Load(source + i) + change).Store(source + i);
                }
            }

            if (run.Repeats)
            {
                *source += VectorMath.Total(sum);
            }
        }
    }

    internal readonly record struct Run(int Result, int Source, int Count, bool Repeats);
}
