namespace Poise.Modeling.Data;

/// <summary>What a run on new data knows of the fit, and how it is to go on from that.</summary>
/// <param name="Data">The fitted data.</param>
/// <param name="Responses">The columns that new data may lack, or have gaps in.</param>
internal sealed record Precedent(ModelData Data, IReadOnlySet<string> Responses)
{
    public int Rows { get; } = Data.Table.Rows(Responses);

    public Totals Totals { get; init; }

    /// <summary>Parameters that are named after a row's position, and so are not the fitted ones.</summary>
    public IReadOnlySet<string> Anew { get; init; } = new HashSet<string>();

    /// <summary>A value for the gaps of some responses, for a loop that would skip those rows.</summary>
    public IReadOnlyDictionary<string, double> StandIns { get; init; } = new Dictionary<string, double>();

    /// <summary>Groups that are to have one more level, which no row has.</summary>
    public IReadOnlyList<string> Widened { get; init; } = [];
}
