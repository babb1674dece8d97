namespace Poise.Hosting.Data;

/// <summary>
/// Decides from all the columns that were read whether 1,234 and 1.234 are near one or above a thousand.
/// </summary>
internal static class DecimalMark
{
    private const string Fix = "Write the numbers without thousands separators and with one decimal mark, "
        + "or give the data as { \"path\": …, \"decimal\": \",\" } or \".\".";

    /// <summary>The mark to read them again with, or null when every number was read as it is meant.</summary>
    /// <exception cref="InputException">The file mixes the two marks, or never shows which it means.</exception>
    public static char? Settle(IReadOnlyList<NumberReader> columns, string file, Delimiter delimiter, Remarks remarks)
    {
        if (delimiter.Character != ';' && columns.All(column => column.Comma.First is null))
        {
            return null;
        }

        var point = new Tally('.', columns.Select(column => column.Point));
        var comma = new Tally(',', columns.Select(column => column.Comma));
        if (point.First is null || comma.First is null)
        {
            // Semicolons go with decimal commas, so there it is the point that needs proof.
            return (delimiter.Character == ';' ? point : comma) is { First: { } unsure, Proof: null }
                ? throw new InputException(
                    $"{file}, line {unsure.Line}",
                    $"\"{unsure.Text}\" could have a decimal mark or a thousands separator. {Fix}")
                : null;
        }

        var (proven, other) = point.Proof is null ? (comma, point) : (point, comma);
        if (proven.Proof is null || other.Proof is not null)
        {
            throw Mixed(file, point.Proof ?? point.First, comma.Proof ?? comma.First);
        }

        if (proven.HasGroups)
        {
            return proven.Mark;
        }

        // Among 1.5 and 2.25, a lone 1,750 may as well be a slip of the finger.
        var both = columns.FirstOrDefault(column => column.Point.First is not null && column.Comma.First is not null);
        if (both is not null)
        {
            throw Mixed(file, both.Point.First!, both.Comma.First!);
        }

        remarks.Warn(
            $"{file}, line {other.First!.Line}: \"{other.First.Text}\" is read as having a thousands separator, "
            + $"because \"{proven.Proof.Text}\" on line {proven.Proof.Line} has the other decimal mark. "
            + $"If that is right, give the data \"decimal\": \"{proven.Mark}\"; if not, use one mark throughout.");
        return proven.Mark;
    }

    private static InputException Mixed(string file, Sighting one, Sighting other)
    {
        var (first, later) = one.Line <= other.Line ? (one, other) : (other, one);
        return new(
            $"{file}, line {later.Line}",
            $"\"{later.Text}\" has another decimal mark than \"{first.Text}\" on line {first.Line}. {Fix}");
    }

    private sealed class Tally(char mark, IEnumerable<MarkEvidence> columns)
    {
        public char Mark => mark;

        public Sighting? First { get; } = Earliest(columns.Select(column => column.First));

        public Sighting? Proof { get; } = Earliest(columns.Select(column => column.Proof));

        public bool HasGroups { get; } = columns.Any(column => column.HasGroups);

        private static Sighting? Earliest(IEnumerable<Sighting?> sightings) =>
            sightings.OfType<Sighting>().MinBy(sighting => sighting.Line);
    }
}
