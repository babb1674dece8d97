namespace Poise.Hosting;

/// <summary>What a prediction gives.</summary>
public sealed record PredictOptions
{
    /// <summary>The probability that each central interval holds.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>The sheet, when the new data is a workbook that has several.</summary>
    public string? Sheet { get; init; }

    /// <summary>Whether an output folder also gets the predictive draws and the pointwise log likelihood.</summary>
    public bool SaveDraws { get; init; }
}
