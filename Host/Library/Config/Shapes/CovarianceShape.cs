namespace Poise.Hosting.Config.Shapes;

internal sealed class CovarianceShape(Shape matrix) : Shape
{
    public override string Expected => $"one of {string.Join(", ", Words)}, or a matrix";

    private static IEnumerable<string> Words => ProposalCovariance.Named.Select(covariance => covariance.Word!);

    public override object? Bind(ConfigNode node, string place, Binder binder) => node.Text is { } word
        ? ProposalCovariance.Named.FirstOrDefault(named => word.Equals(named.Word, StringComparison.OrdinalIgnoreCase))
            ?? binder.Fail(place, $"{node.Shown} is neither a matrix nor a known word. {Wording.Suggest(word, Words)}")
        : matrix.Bind(node, place, binder) is double[][] rows ? ProposalCovariance.Matrix(rows) : null;

    public override JsonNode? Write(object value, Binder binder) =>
        value is ProposalCovariance { Rows: { } rows } ? matrix.Write(rows, binder) : ((ProposalCovariance)value).Word;

    public override JsonObject Schema(ConfigSchema schema) =>
        ConfigSchema.AnyOf(
            ConfigSchema.Words(Words), ConfigSchema.ListOf(ConfigSchema.ListOf(new() { ["type"] = "number" })));
}
