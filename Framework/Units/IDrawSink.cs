namespace Poise.Units;

/// <summary>Receives a chain's draws as they are made.</summary>
internal interface IDrawSink
{
    /// <summary>Both arguments are valid only during the call.</summary>
    void Add(double logWeight, ReadOnlySpan<double> variables);
}
