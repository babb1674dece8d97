using System.Runtime.CompilerServices;

namespace Poise.Hosting.Data;

/// <summary>What speaks, in one column, for a point or a comma being the decimal mark.</summary>
internal sealed class MarkEvidence(char mark)
{
    /// <summary>The first number that was read with this mark.</summary>
    public Sighting? First { get; private set; }

    /// <summary>The first that can be read in no other way, as 1.5 can and 1.500 cannot.</summary>
    public Sighting? Proof { get; private set; }

    /// <summary>Whether a number shows the other mark to separate thousands, as 1,234.5 does.</summary>
    public bool HasGroups { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<char> cell, long line)
    {
        First ??= new(cell.ToString(), line);
        if (Proof is null && !CouldBeGrouped(cell))
        {
            Proof = new(cell.ToString(), line);
        }
    }

    public void AddGrouped(string cell, long line, bool isByOtherMark)
    {
        First ??= new(cell, line);
        Proof ??= new(cell, line);
        HasGroups |= isByOtherMark;
    }

    private bool CouldBeGrouped(ReadOnlySpan<char> cell)
    {
        var digits = cell.TrimStart("+-");
        var at = digits.IndexOf(mark);
        return at is >= 1 and <= 3 && digits.Length == at + 4 && digits[0] != '0' && !digits.ContainsAny('e', 'E');
    }
}

/// <summary>A cell that a message may quote.</summary>
internal sealed record Sighting(string Text, long Line);
