using System.Globalization;
using System.Reflection;

namespace Poise.Hosting.Config.Shapes;

internal sealed class NumberShape(Type type, OptionDeclaration option) : Shape
{
    private readonly OptionAttribute _range = option.Attribute;
    private readonly string? _unsetWord = option.Property.GetCustomAttribute<UnsetWordAttribute>()?.Word;

    public override string Expected
    {
        get
        {
            var bounds = Bounds.Select(bound => $"{bound.Sign} {Wording.Number(bound.Value, 12)}");
            return $"{(IsWhole ? "a whole number" : "a number")} {string.Join(" and ", bounds)}".TrimEnd()
                + (Word is null ? "" : $", or \"{Word}\"");
        }
    }

    private bool IsWhole => type != typeof(double);

    private string? Word => _range.InfinityWord ?? _unsetWord;

    private IEnumerable<(string Sign, string Keyword, double Value)> Bounds =>
        new (string, string, double Value)[]
        {
            (">=", "minimum", _range.Minimum),
            (">", "exclusiveMinimum", _range.Above),
            ("<=", "maximum", _range.Maximum),
            ("<", "exclusiveMaximum", _range.Below),
        }
            .Where(bound => double.IsFinite(bound.Value));

    public static double? Parse(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    public override object? Bind(ConfigNode node, string place, Binder binder)
    {
        var spellsInfinity = node.Text == "Infinity" && Word != _unsetWord;
        if (Word is not null && (Word.Equals(node.Text, StringComparison.OrdinalIgnoreCase) || spellsInfinity))
        {
            return Word == _unsetWord ? null : double.PositiveInfinity;
        }

        if (Parse(node.Text) is not { } value
            || !(value >= _range.Minimum && value > _range.Above && value <= _range.Maximum && value < _range.Below))
        {
            return Mismatch(node, place, binder);
        }

        // Through decimal, so that 1e6 is a count and a 19-digit seed keeps every digit.
        return !IsWhole ? value
            : !decimal.TryParse(node.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var whole)
                || !decimal.IsInteger(whole)
                ? Mismatch(node, place, binder)
            : type == typeof(int) && whole is >= int.MinValue and <= int.MaxValue ? (int)whole
            : type == typeof(long) && whole is >= long.MinValue and <= long.MaxValue ? (object)(long)whole
            : binder.Fail(
                place, $"{node.Shown} does not fit in {(type == typeof(int) ? 32 : 64)} bits. Give a smaller number.");
    }

    public override JsonNode? Write(object value, Binder binder) =>
        value is double number
            ? Json.Number(number) ?? _range.InfinityWord
            : JsonValue.Create(Convert.ToInt64(value, CultureInfo.InvariantCulture));

    public override JsonObject Schema(ConfigSchema schema)
    {
        var number = new JsonObject { ["type"] = IsWhole ? "integer" : "number" };
        foreach (var (_, keyword, value) in Bounds)
        {
            number[keyword] = value;
        }

        return Word is null ? number : ConfigSchema.AnyOf(number, ConfigSchema.Words([Word]));
    }
}
