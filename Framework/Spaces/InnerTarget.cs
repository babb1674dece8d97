namespace Poise.Spaces;

/// <summary>
/// What a kernel inside another samples: some or all of the outer chain's free coordinates, for one thread. It reports
/// the outer target's values, so that messages speak of those.
/// </summary>
internal abstract class InnerTarget(ParameterSpace space, IEnumerable<int> indices) : IConstrainedTarget
{
    public IReadOnlyList<Parameter> Parameters { get; } =
        [.. indices.Select(i => new Parameter(space.Parameters[i].Name))];

    /// <summary>Unlike <see cref="Parameters"/>, these say which are integers; the outer space rounds those.</summary>
    public IReadOnlyList<Parameter> FreeParameters { get; } = [.. indices.Select(i => space.FreeParameters[i])];

    public IReadOnlyList<string> ConstrainedNames => space.ReportedNames;

    public void Constrain(ReadOnlySpan<double> point, Span<double> values) =>
        space.Reported(Whole(point)).CopyTo(values);

    public void Unconstrain(ReadOnlySpan<double> values, Span<double> point) =>
        throw new NotSupportedException("An inner chain is placed by the outer one.");

    /// <summary>The outer chain's free point, valid until the next call.</summary>
    protected abstract ReadOnlySpan<double> Whole(ReadOnlySpan<double> point);
}
