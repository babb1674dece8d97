using Poise.Hosting.Kinds.Sample.Predictions;

namespace Poise.Hosting;

/// <summary>What a fit predicts for the rows of its own data, or of new data.</summary>
public sealed record PredictionResult : ExperimentResult
{
    /// <summary>Lends the draws' source to a function, with a target that is not disposed.</summary>
    private readonly Func<Func<PredictiveDraws, Draws>, Draws> _collect;

    internal PredictionResult(Func<Func<PredictiveDraws, Draws>, Draws> collect) => _collect = collect;

    /// <summary>One for each row of each observed variable.</summary>
    public IReadOnlyList<Prediction> Predictions { get; internal init; } = [];

    /// <summary>Computes the draws that the intervals summarise, with a variable for each prediction.</summary>
    public Draws ToDraws() => _collect(source => source.Collect(source.Observations.Cells, source.Replicate));

    /// <summary>Computes each observation's log likelihood at each draw.</summary>
    /// <exception cref="InputException">The new data lacks observed values, or has new groups.</exception>
    public Draws ToLogLikelihoods() => _collect(source => source.Observations.AreKnown
        ? source.Collect(source.Observations.Units, source.LogLikelihoods)
        : throw new InputException("", "The new data lacks observed values, so it has no log likelihood."));
}

/// <summary>The prediction for one row.</summary>
public sealed record Prediction
{
    internal Prediction(string variable, int row) => (Variable, Row) = (variable, row);

    /// <summary>The name of what is observed.</summary>
    public string Variable { get; }

    /// <summary>Which of its values this is, counted from 1; for a regression, the row of the data.</summary>
    public int Row { get; }

    /// <summary>The value in the data, or NaN if there is none.</summary>
    public double Observed { get; internal init; }

    /// <summary>The expected value, averaged over the posterior. NaN for a distribution that has no mean.</summary>
    public double Mean { get; internal init; }

    /// <summary>The lower end of the interval for the expected value.</summary>
    public double MeanLower { get; internal init; }

    /// <summary>The upper end of the interval for the expected value.</summary>
    public double MeanUpper { get; internal init; }

    /// <summary>The standard deviation of a new observation.</summary>
    public double StandardDeviation { get; internal init; }

    /// <summary>The lower end of the interval for a new observation.</summary>
    public double Lower { get; internal init; }

    /// <summary>The upper end of the interval for a new observation.</summary>
    public double Upper { get; internal init; }

    /// <summary>The most probable category, where the values stand for categories; otherwise null.</summary>
    public string? Label { get; internal init; }

    /// <summary>The share of the draws that give <see cref="Label"/>.</summary>
    internal double Chance { get; init; } = double.NaN;

    internal string? ObservedLabel { get; init; }
}
