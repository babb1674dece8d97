namespace Poise.Units;

/// <summary>Receives a chain's draws as they are made.</summary>
internal interface IDrawSink
{
    /// <summary>The spans are valid only during the call.</summary>
    void Add(double logWeight, ReadOnlySpan<double> statistics, ReadOnlySpan<double> variables);
}
