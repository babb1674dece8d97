using System.Runtime.Intrinsics;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace Poise.Modeling.Compiler.Steps;

internal static unsafe partial class LaneOperations
{
    private readonly struct Add : ILaneOperation
    {
        public static int Arity => 2;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo) => a + b;

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept) => (adjoint, adjoint, default);
    }

    private readonly struct Subtract : ILaneOperation
    {
        public static int Arity => 2;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo) => a - b;

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept) => (adjoint, -adjoint, default);
    }

    private readonly struct Multiply : ILaneOperation
    {
        public static int Arity => 2;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo) => a * b;

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept) => (adjoint * b, adjoint * a, default);
    }

    private readonly struct Divide : ILaneOperation
    {
        public static int Arity => 2;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo) => a / b;

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept)
        {
            var byA = adjoint / b;
            return (byA, -byA * kept, default);
        }
    }

    private readonly struct MultiplyAdd : ILaneOperation
    {
        public static int Arity => 3;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo) => (a * b) + c;

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept) => (adjoint * b, adjoint * a, adjoint);
    }

    private readonly struct Square : ILaneOperation
    {
        public static int Arity => 1;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo) => a * a;

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept) => (adjoint * (a + a), default, default);
    }

    private readonly struct SquaredScore : ILaneOperation
    {
        public static int Arity => 3;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo) => (a - b) * c * ((a - b) * c);

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept)
        {
            var byScore = (adjoint + adjoint) * ((a - b) * c);
            return (byScore * c, -(byScore * c), byScore * (a - b));
        }
    }

    private readonly struct Abs : ILaneOperation
    {
        public static int Arity => 1;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo) => Vector512.Abs(a);

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept) =>
            (Lanes.UnlessZero(a, adjoint ^ (a & Lanes.Of(-0.0))), default, default);
    }

    private readonly struct Less : ILaneOperation
    {
        public static int Arity => 2;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo) => Vector512.LessThan(a, b) & V.One;

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept) => default;
    }

    private readonly struct LessOrEqual : ILaneOperation
    {
        public static int Arity => 2;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo) => Vector512.LessThanOrEqual(a, b) & V.One;

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept) => default;
    }

    private readonly struct Choice : ILaneOperation
    {
        public static int Arity => 3;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo) => Lanes.Choose(Vector512.Equals(a, V.Zero), c, b);

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept) =>
            (default, Lanes.UnlessZero(a, adjoint), Vector512.Equals(a, V.Zero) & adjoint);
    }
}
