namespace Poise;

/// <summary>
/// What a config's <c>acceptance</c> names. Implement <see cref="IAcceptanceFunction"/> or
/// <see cref="IBernoulliFactory"/>.
/// </summary>
public interface IAcceptanceRule;
