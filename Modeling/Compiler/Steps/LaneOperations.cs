using Poise.Modeling.Graphs;

namespace Poise.Modeling.Compiler.Steps;

/// <summary>The operations that can run on many lanes at once. The others run on a <see cref="Tape"/>.</summary>
internal static partial class LaneOperations
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public delegate Step Maker(int result, int count, Operand a, Operand b, Operand c);

    public static Maker? For(Op op) => op switch
    {
        Op.Add => Make<Add>,
        Op.Subtract => Make<Subtract>,
        Op.Multiply => Make<Multiply>,
        Op.Divide => Make<Divide>,
        Op.MultiplyAdd => Make<MultiplyAdd>,
        Op.Square => Make<Square>,
        Op.SquaredScore => Make<SquaredScore>,
        Op.Abs => Make<Abs>,
        Op.Less => Make<Less>,
        Op.LessOrEqual => Make<LessOrEqual>,
        Op.Select => Make<Choice>,
        Op.Sqrt => Make<Sqrt>,
        Op.Exp => Make<Exp>,
        Op.Log => Make<Log>,
        Op.Log1p => Make<Log1p>,
        Op.InverseLogit => Make<InverseLogit>,
        Op.Log1pExp => Make<Log1pExp>,
        Op.Log1mExp => Make<Log1mExp>,
        Op.LogAddExp => Make<LogAddExp>,
        _ => null,
    };

    private static LaneStep<TOp> Make<TOp>(int result, int count, Operand a, Operand b, Operand c)
        where TOp : struct, ILaneOperation => new(result, count, a, b, c);
}
