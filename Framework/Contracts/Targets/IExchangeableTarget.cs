namespace Poise;

/// <summary>
/// A target whose observations are exchangeable, as a regression's rows are and a series' are not. Each sample of it
/// ends with a leave-one-out cross-validation.
/// </summary>
public interface IExchangeableTarget : IPredictiveTarget;
