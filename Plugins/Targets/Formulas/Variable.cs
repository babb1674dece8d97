namespace Poise.Plugins.Targets.Formulas;

/// <summary>A column as a formula uses it: logged some number of times, then perhaps made a category or an offset.</summary>
/// <param name="Column">The column, as the data spell it.</param>
/// <param name="Logs">How many times <c>log()</c> applies.</param>
/// <param name="IsFactor">Whether <c>factor()</c> applies.</param>
/// <param name="IsOffset">Whether <c>offset()</c> applies.</param>
internal sealed record Variable(string Column, int Logs = 0, bool IsFactor = false, bool IsOffset = false)
{
    /// <summary>Whether its levels are the text of the column's cells, whatever numbers those spell.</summary>
    public bool IsCode => IsFactor && Logs == 0;
}
