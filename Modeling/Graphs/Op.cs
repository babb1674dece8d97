namespace Poise.Modeling.Graphs;

/// <summary>What a node computes from its operands a, b and c. They are in order of how many they take.</summary>
internal enum Op : byte
{
    /// <summary>A number, whose bits are a and b.</summary>
    Constant,

    /// <summary>Input number a.</summary>
    Input,

    /// <summary>The nodes of list a, side by side.</summary>
    Bundle,

    /// <summary>Row c of constant matrix b, times bundle a.</summary>
    RowProduct,

    /// <summary>Factors the packed lower triangle in bundle a. Its elements are the nodes that follow it.</summary>
    Cholesky,

    /// <summary>Element b of the factor a.</summary>
    Element,

    /// <summary>a where it is finite and otherwise 0, with no gradient: a shift that cancels.</summary>
    Shift,
    Square,
    Sqrt,
    Abs,
    Exp,
    Expm1,
    Log,
    Log1p,

    /// <summary>log(1 + eᵃ).</summary>
    Log1pExp,

    /// <summary>log(1 − eᵃ).</summary>
    Log1mExp,
    InverseLogit,
    Sin,
    Cos,
    Atan,
    Tanh,
    LogGamma,
    NormalLogCdf,
    Add,
    Subtract,
    Multiply,
    Divide,
    Pow,
    Less,
    LessOrEqual,

    /// <summary>log(eᵃ + eᵇ).</summary>
    LogAddExp,

    /// <summary>log Γ(a + b) − log Γ(a).</summary>
    LogRising,

    /// <summary>The log of the regularised lower incomplete gamma function of shape a, at b.</summary>
    LogGammaP,

    /// <summary>The same of the upper one.</summary>
    LogGammaQ,

    /// <summary>a·b + c.</summary>
    MultiplyAdd,

    /// <summary>((a − b)·c)².</summary>
    SquaredScore,

    /// <summary>b where a is not 0, and otherwise c.</summary>
    Select,

    /// <summary>The log of the regularised incomplete beta function of shapes a and b, where the logit is c.</summary>
    LogBetaI,
}
