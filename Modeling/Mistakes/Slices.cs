namespace Poise.Modeling;

/// <summary>Checks ranges in the modeller's terms.</summary>
internal static class Slices
{
    public static Range Checked(Range range, int length)
    {
        int start = range.Start.GetOffset(length), end = range.End.GetOffset(length);
        return start >= 0 && start <= end && end <= length
            ? range
            : throw Mistake.Of($"The slice {range} is out of range: there are {length} elements, counted from 0.");
    }
}
