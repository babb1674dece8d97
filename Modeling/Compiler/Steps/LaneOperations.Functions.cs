using System.Runtime.Intrinsics;
using Poise.Numerics;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace Poise.Modeling.Compiler.Steps;

internal static unsafe partial class LaneOperations
{
    private readonly struct Sqrt : ILaneOperation
    {
        public static int Arity => 1;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo) => Vector512.Sqrt(a);

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept) =>
            (Lanes.UnlessZero(kept, adjoint / (kept + kept)), default, default);
    }

    private readonly struct Exp : ILaneOperation
    {
        public static int Arity => 1;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo) => VectorExp.Of(a);

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept) => (adjoint * kept, default, default);
    }

    private readonly struct Log : ILaneOperation
    {
        public static int Arity => 1;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo) => VectorLog.Of(a);

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept) => (adjoint / a, default, default);
    }

    private readonly struct Log1p : ILaneOperation
    {
        public static int Arity => 1;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo)
        {
            var sum = V.One + a;
            var lost = (a - (sum - V.One)) / sum;
            return VectorLog.Of(sum) + (Vector512.Equals(lost - lost, V.Zero) & lost);
        }

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept) => (adjoint / (V.One + a), default, default);
    }

    private readonly struct InverseLogit : ILaneOperation
    {
        public static int Arity => 1;

        public static bool KeepsMemo => true;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo)
        {
            var odds = VectorExp.Of(-Vector512.Abs(a));
            var larger = V.One / (V.One + odds);
            (odds * larger * larger).Store(memo);
            return Lanes.Choose(Vector512.LessThan(a, V.Zero), odds * larger, larger);
        }

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept) => (adjoint * kept, default, default);
    }

    private readonly struct Log1pExp : ILaneOperation
    {
        public static int Arity => 1;

        public static bool KeepsMemo => true;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo)
        {
            var odds = VectorExp.Of(-Vector512.Abs(a));
            odds.Store(memo);
            return (Vector512.GreaterThan(a, V.Zero) & a) + VectorLog.OfOnePlus(new Eight(odds)).Value;
        }

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept) =>
            (adjoint * Lanes.Choose(Vector512.LessThan(a, V.Zero), kept, V.One) / (V.One + kept), default, default);
    }

    private readonly struct Log1mExp : ILaneOperation
    {
        // Above −log 2, where 1 − eᵃ cancels, this many terms of its series are exact to rounding.
        private const int Terms = 17;
        private const double SeriesFrom = -0.693;

        public static int Arity => 1;

        public static bool KeepsMemo => true;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo)
        {
            var series = V.One;
            for (var k = Terms; k > 1; k--)
            {
                series = Lanes.Fma(a * (1.0 / k), series, V.One);
            }

            V power = VectorExp.Of(a), isNear = Vector512.GreaterThan(a, Lanes.Of(SeriesFrom));
            var rest = Lanes.Choose(isNear, -a * series, V.One - power);
            (-power / rest).Store(memo);
            return VectorLog.Of(rest) + Vector512.AndNot((V.One - rest - power) / rest, isNear);
        }

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept) => (adjoint * kept, default, default);
    }

    private readonly struct LogAddExp : ILaneOperation
    {
        public static int Arity => 2;

        public static bool KeepsMemo => true;

        [MethodImpl(Inline)]
        public static V Value(V a, V b, V c, double* memo)
        {
            var ratio = VectorExp.Of(Vector512.AndNot(-Vector512.Abs(a - b), Vector512.Equals(a, b)));
            ratio.Store(memo);
            return Lanes.Choose(Vector512.LessThan(a, b), b, a) + VectorLog.OfOnePlus(new Eight(ratio)).Value;
        }

        [MethodImpl(Inline)]
        public static (V, V, V) Pull(V adjoint, V a, V b, V c, V kept)
        {
            V larger = adjoint / (V.One + kept), smaller = larger * kept, isLess = Vector512.LessThan(a, b);
            return (Lanes.Choose(isLess, smaller, larger), Lanes.Choose(isLess, larger, smaller), default);
        }
    }
}
