namespace Poise.Plugins.Regression;

/// <summary>The sizes past which the regressions refuse, before allocating. docs/limits.md lists them.</summary>
internal static class FormulaLimits
{
    public const int Parameters = 100_000;
    public const int FormulaLength = 100_000;
    public const int FormulaNesting = 32;
    public const int Levels = 1000;
    public const int GroupTerms = 100;
    public const int VaryingEffects = 16;
    public const int PolynomialDegree = 20;
    public const int Coefficients = 2000;
    public const long DesignCells = 1_000_000_000;
}
