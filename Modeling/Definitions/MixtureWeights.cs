using Poise.Modeling.Distributions;

namespace Poise.Modeling.Definitions;

/// <summary>
/// Tells whether a vector holds the weights of a mixture's two components, or the first one's weight in each row. Only
/// a vector of two leaves doubt. It is read as it was when the model was fitted, whatever number of rows there is now.
/// </summary>
internal sealed class MixtureWeights
{
    /// <summary>A model of two rows has far fewer operations and mixtures. No larger one is evaluated.</summary>
    private const int MostNodesToTry = 5000, MostCallsToTry = 50;

    private readonly List<bool> _wereByRow = [];

    /// <param name="weights">No scalar.</param>
    /// <param name="rows">The components' length, unless they are scalars.</param>
    public static bool AreByRow(Vector weights, int? rows)
    {
        var definition = Definition.Running;
        var own = definition?.MixtureWeights._wereByRow;
        var isByRow = weights.Length != 2 || (rows is null or 2 && (definition?.Fitted is { } fitted
            ? fitted.MixtureWeights.WasByRow(own!.Count)
            : !(own?.Count > MostCallsToTry) && AreNoShares(weights, rows)));
        own?.Add(isByRow);
        return isByRow;
    }

    // Shares sum to 1 at every point, so any one will do. Numbers that do not are a slip, unless two rows are in sight.
    private static bool AreNoShares(Vector weights, int? rows)
    {
        if ((weights[0].Graph ?? weights[1].Graph) is not { } graph)
        {
            return rows == 2 && Math.Abs(weights[0].Number + weights[1].Number - 1) > Simplex.Tolerance;
        }

        if (graph.Count > MostNodesToTry)
        {
            return false;
        }

        var interpreter = new Interpreter(graph);
        new RandomSource(0).FillNormal(interpreter.Inputs);
        return Math.Abs(interpreter.At(weights[0]) + interpreter.At(weights[1]) - 1) > Simplex.Tolerance;
    }

    // A loop over rows makes another number of mixtures for new data, and those are alike.
    private bool WasByRow(int call) => _wereByRow.Count > 0 && _wereByRow[Math.Min(call, _wereByRow.Count - 1)];
}
