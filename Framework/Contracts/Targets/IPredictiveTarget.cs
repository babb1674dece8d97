namespace Poise;

/// <summary>A target that knows how its data arise, and so can predict them.</summary>
public interface IPredictiveTarget : ITarget
{
    /// <summary>Makes a predictor, which takes about as long as preparing the target.</summary>
    /// <param name="data">
    /// New data, or null for those that were fitted. The response may be absent, and groups may have new levels.
    /// </param>
    /// <exception cref="InputException">The new data do not suit the model.</exception>
    IPredictor Predictor(IDataSource? data = null);

    /// <summary>The same for new data, with a word on whatever could make their predictions mislead.</summary>
    /// <param name="data">The new data.</param>
    /// <param name="parameters">A draw from the posterior to check with, as <see cref="IPredictor"/> takes it.</param>
    /// <param name="remarks">Receives the new levels, the rows that cannot be predicted, and the like.</param>
    /// <exception cref="InputException">The new data do not suit the model.</exception>
    IPredictor CheckedPredictor(IDataSource data, ReadOnlySpan<double> parameters, Remarks remarks) => Predictor(data);
}
