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
}
