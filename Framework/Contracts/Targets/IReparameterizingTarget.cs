namespace Poise;

/// <summary>
/// A target that can be sampled in other coordinates, with the same reported values. Its choice is stored with a run,
/// which goes on in the same coordinates.
/// </summary>
public interface IReparameterizingTarget : IConstrainedTarget
{
    /// <summary>Numbers that describe better coordinates than its own, or none to keep those.</summary>
    /// <param name="points">
    /// Points from the bulk. It is first asked with none, and again with some only if it chose nothing then.
    /// </param>
    double[] ChooseCoordinates(IReadOnlyList<double[]> points);

    /// <summary>The same distribution in the coordinates chosen, with a gradient if it has one itself.</summary>
    IConstrainedTarget InCoordinates(double[] choice);
}
