namespace Poise.Plugins.Regression.Families;

/// <summary>A count whose log mean is the predictor.</summary>
internal abstract class CountFamily : Family
{
    public override Link Link => Link.Log("rate ratio");

    public override bool IsDiscrete => true;

    // A row without an exposure has no count under any coefficients, and says nothing.
    public override int[] InformativeRows(DataFrame frame, Remarks remarks)
    {
        var (counts, offsets) = (Responses.Of(frame), Design.OffsetsOf(frame, frame.Rows));
        int[] idle = [.. frame.Rows.Where((_, i) => double.IsNegativeInfinity(offsets[i]))];
        if (idle.Length == 0 || counts.Levels is not null)
        {
            return frame.Rows;
        }

        if (Array.FindIndex(idle, row => counts[row] != 0) is >= 0 and var impossible)
        {
            throw frame.Refusal(
                counts, idle[impossible], "With an exposure of 0 the count must be 0: correct one of them.");
        }

        return Responses.Without(frame, idle.ToHashSet().Contains, "no exposure and no count", remarks);
    }

    public override double Start(double response) => Math.Log(response + 0.5);

    public override int OpenSide(double response) => response == 0 ? -1 : 0;

    protected override Outcome Read(DataFrame frame) => Responses.Numbers(
        frame,
        Responses.IsCount,
        "A count is a whole number, 0 or more: correct it, or for a rate use the count with an offset().");
}
