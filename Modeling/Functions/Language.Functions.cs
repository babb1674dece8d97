using Poise.Modeling.Graphs;

namespace Poise.Modeling;

public static partial class Language
{
    /// <summary>eˣ.</summary>
    public static Real Exp(Real x) => Algebra.Apply(Op.Exp, x);

    /// <inheritdoc cref="Exp(Real)"/>
    public static Vector Exp(Vector x) => x.Map(Exp);

    /// <inheritdoc cref="Exp(Real)"/>
    public static Matrix Exp(Matrix x) => x.Map(Exp);

    /// <summary>eˣ − 1, exact near 0.</summary>
    public static Real Expm1(Real x) => Algebra.Apply(Op.Expm1, x);

    /// <inheritdoc cref="Expm1(Real)"/>
    public static Vector Expm1(Vector x) => x.Map(Expm1);

    /// <summary>The natural logarithm.</summary>
    public static Real Log(Real x) => Algebra.Log(x);

    /// <inheritdoc cref="Log(Real)"/>
    public static Vector Log(Vector x) => x.Map(Log);

    /// <inheritdoc cref="Log(Real)"/>
    public static Matrix Log(Matrix x) => x.Map(Log);

    /// <summary>The logarithm to base 10.</summary>
    public static Real Log10(Real x) => Log(x) / Math.Log(10);

    /// <inheritdoc cref="Log10(Real)"/>
    public static Vector Log10(Vector x) => x.Map(Log10);

    /// <summary>log(1 + x), exact near 0.</summary>
    public static Real Log1p(Real x) => Algebra.Log1p(x);

    /// <inheritdoc cref="Log1p(Real)"/>
    public static Vector Log1p(Vector x) => x.Map(Log1p);

    /// <summary>log(1 − x), exact near 0.</summary>
    public static Real Log1m(Real x) => Algebra.Log1m(x);

    /// <inheritdoc cref="Log1m(Real)"/>
    public static Vector Log1m(Vector x) => x.Map(Log1m);

    /// <summary>log(1 + eˣ), without overflow.</summary>
    public static Real Log1pExp(Real x) => Algebra.Apply(Op.Log1pExp, x);

    /// <inheritdoc cref="Log1pExp(Real)"/>
    public static Vector Log1pExp(Vector x) => x.Map(Log1pExp);

    /// <summary>log(1 − eˣ), for x below 0.</summary>
    public static Real Log1mExp(Real x) => Algebra.Log1mExp(x);

    /// <inheritdoc cref="Log1mExp(Real)"/>
    public static Vector Log1mExp(Vector x) => x.Map(Log1mExp);

    /// <summary>The square root.</summary>
    public static Real Sqrt(Real x) => Algebra.Apply(Op.Sqrt, x);

    /// <inheritdoc cref="Sqrt(Real)"/>
    public static Vector Sqrt(Vector x) => x.Map(Sqrt);

    /// <inheritdoc cref="Sqrt(Real)"/>
    public static Matrix Sqrt(Matrix x) => x.Map(Sqrt);

    /// <summary>x².</summary>
    public static Real Square(Real x) => Algebra.Square(x);

    /// <inheritdoc cref="Square(Real)"/>
    public static Vector Square(Vector x) => x.Map(Square);

    /// <inheritdoc cref="Square(Real)"/>
    public static Matrix Square(Matrix x) => x.Map(Square);

    /// <summary>The absolute value.</summary>
    public static Real Abs(Real x) => Algebra.Apply(Op.Abs, x);

    /// <inheritdoc cref="Abs(Real)"/>
    public static Vector Abs(Vector x) => x.Map(Abs);

    /// <inheritdoc cref="Abs(Real)"/>
    public static Matrix Abs(Matrix x) => x.Map(Abs);

    /// <summary>log(x / (1 − x)).</summary>
    public static Real Logit(Real x) => Algebra.Logit(x);

    /// <inheritdoc cref="Logit(Real)"/>
    public static Vector Logit(Vector x) => x.Map(Logit);

    /// <summary>1 / (1 + e⁻ˣ).</summary>
    public static Real InverseLogit(Real x) => Algebra.Apply(Op.InverseLogit, x);

    /// <inheritdoc cref="InverseLogit(Real)"/>
    public static Vector InverseLogit(Vector x) => x.Map(InverseLogit);

    /// <inheritdoc cref="InverseLogit(Real)"/>
    public static Matrix InverseLogit(Matrix x) => x.Map(InverseLogit);

    /// <summary>−log(1 + e⁻ˣ).</summary>
    public static Real LogInverseLogit(Real x) => -Log1pExp(-x);

    /// <inheritdoc cref="LogInverseLogit(Real)"/>
    public static Vector LogInverseLogit(Vector x) => x.Map(LogInverseLogit);

    /// <summary>The standard normal distribution function.</summary>
    public static Real Phi(Real x) => Exp(Algebra.Apply(Op.NormalLogCdf, x));

    /// <inheritdoc cref="Phi(Real)"/>
    public static Vector Phi(Vector x) => x.Map(Phi);

    /// <summary>log |Γ(x)|.</summary>
    public static Real LogGamma(Real x) => Algebra.Apply(Op.LogGamma, x);

    /// <inheritdoc cref="LogGamma(Real)"/>
    public static Vector LogGamma(Vector x) => x.Map(LogGamma);

    /// <summary>The sine.</summary>
    public static Real Sin(Real x) => Algebra.Apply(Op.Sin, x);

    /// <inheritdoc cref="Sin(Real)"/>
    public static Vector Sin(Vector x) => x.Map(Sin);

    /// <summary>The cosine.</summary>
    public static Real Cos(Real x) => Algebra.Apply(Op.Cos, x);

    /// <inheritdoc cref="Cos(Real)"/>
    public static Vector Cos(Vector x) => x.Map(Cos);

    /// <summary>The tangent.</summary>
    public static Real Tan(Real x) => Sin(x) / Cos(x);

    /// <inheritdoc cref="Tan(Real)"/>
    public static Vector Tan(Vector x) => x.Map(Tan);

    /// <summary>The inverse tangent.</summary>
    public static Real Atan(Real x) => Algebra.Apply(Op.Atan, x);

    /// <inheritdoc cref="Atan(Real)"/>
    public static Vector Atan(Vector x) => x.Map(Atan);

    /// <summary>The hyperbolic tangent.</summary>
    public static Real Tanh(Real x) => Algebra.Apply(Op.Tanh, x);

    /// <inheritdoc cref="Tanh(Real)"/>
    public static Vector Tanh(Vector x) => x.Map(Tanh);
}
