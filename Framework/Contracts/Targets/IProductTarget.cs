namespace Poise;

/// <summary>
/// A target whose coordinates are independent copies of one component: the setting of the scaling theorem.
/// </summary>
public interface IProductTarget : IDensityTarget
{
    /// <summary>
    /// The product of that many copies of the component, ready to use, or null when the present options make this no
    /// product.
    /// </summary>
    IDensityTarget? WithDimension(int dimension);
}
