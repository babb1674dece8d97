namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>Names the places of a list that covers several responses, one after another.</summary>
internal sealed class ResponseIndex
{
    private readonly (Response Response, int Row, int Own)[] _places;

    /// <param name="responses">The responses.</param>
    /// <param name="byValue">Whether a multivariate observation has a place for each value, or just one.</param>
    public ResponseIndex(IReadOnlyList<Response> responses, bool byValue) => _places =
    [
        .. from response in responses
           let count = response.Values.Length / (byValue ? 1 : response.Width)
           let rows = response.Rows?.Count == count ? response.Rows : null
           from i in Enumerable.Range(0, count)
           select (response, 1 + (rows?[i] ?? i), byValue ? i / response.Width : i),
    ];

    public int Count => _places.Length;

    public string[] Names => [.. Enumerable.Range(0, Count).Select(NameOf)];

    public string VariableOf(int index) => _places[index].Response.Name;

    public Response ResponseOf(int index) => _places[index].Response;

    public double WeightOf(int index) => _places[index].Response.Weights?[_places[index].Own] ?? 1;

    public ObservationKind KindOf(int index) => ResponseOf(index).Kinds?[_places[index].Own]
        ?? (ResponseOf(index).IsDiscrete ? ObservationKind.Probability : ObservationKind.Density);

    /// <summary>The name of the category that a value stands for, if it does.</summary>
    public string? LabelOf(int index, double value) => ResponseOf(index).Labels?.GetValueOrDefault(value);

    /// <summary>Counted from 1.</summary>
    public int RowOf(int index) => _places[index].Row;

    public string NameOf(int index) => $"{VariableOf(index)}[{RowOf(index)}]";
}
