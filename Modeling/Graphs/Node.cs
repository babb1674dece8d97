namespace Poise.Modeling.Graphs;

/// <summary>One scalar operation. Its operands are the numbers of earlier nodes.</summary>
internal readonly struct Node(Op op, int a, int b = 0, int c = 0, bool isNonNegative = false)
{
    public readonly int A = a;
    public readonly int B = b;
    public readonly int C = c;
    public readonly Op Op = op;

    /// <summary>True where that is known from the node's form, which spares a check at every evaluation.</summary>
    public readonly bool IsNonNegative = isNonNegative;

    /// <summary>How many of a, b and c are nodes.</summary>
    public int Arity
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Op switch
        {
            <= Op.Bundle => 0,
            < Op.Add => 1,
            < Op.MultiplyAdd => 2,
            _ => 3,
        };
    }

    /// <summary>The value of a constant.</summary>
    public double Number => BitConverter.Int64BitsToDouble(((long)A << 32) | (uint)B);

    public int this[int position]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => position switch
        {
            0 => A,
            1 => B,
            _ => C,
        };
    }

    public static Node Of(double number)
    {
        var bits = BitConverter.DoubleToInt64Bits(number);
        return new(Op.Constant, (int)(bits >> 32), (int)bits, 0, number >= 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSame(in Node other) => A == other.A && B == other.B && C == other.C && Op == other.Op;

    /// <summary>Multiplicative hashing, by the golden ratio.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Hash()
    {
        const ulong Golden = 0x9E3779B97F4A7C15;
        var hash = (((ulong)(uint)A << 32) | (uint)B) * Golden;
        return (int)((((hash >> 32) ^ hash) + ((ulong)(uint)C << 8) + (ulong)Op) * Golden >> 33);
    }
}
