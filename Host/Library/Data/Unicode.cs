namespace Poise.Hosting.Data;

/// <summary>
/// Unicode's normal forms D and C (UAX #15). <see cref="string.Normalize()"/> returns its input unchanged under
/// InvariantGlobalization, which lets the tool run without ICU, and ICU's managed port is an alpha of many megabytes.
/// </summary>
internal static class Unicode
{
    // Text below the first combining mark is already composed.
    private const char FirstMark = '\u0300';

    // Hangul syllables are composed by arithmetic, from a lead, a vowel and an optional tail.
    private const int FirstSyllable = 0xAC00, FirstLead = 0x1100, FirstVowel = 0x1161, NoTail = 0x11A7;
    private const int Leads = 19, Vowels = 21, Tails = 28;

    /// <summary>Form C, in which é is one character however it was stored.</summary>
    public static string Compose(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('\0', (char)(FirstMark - 1)))
        {
            return text;
        }

        List<int> composed = [];
        var starter = -1;
        foreach (var point in Decompose(text))
        {
            // A character reaches the last starter only past marks of a lower class.
            var reaches = starter >= 0 && (starter == composed.Count - 1 || ClassOf(composed[^1]) < ClassOf(point));
            if (reaches && Composite(composed[starter], point) is { } composite)
            {
                composed[starter] = composite;
                continue;
            }

            starter = ClassOf(point) == 0 ? composed.Count : starter;
            composed.Add(point);
        }

        return string.Concat(composed.Select(char.ConvertFromUtf32));
    }

    /// <summary>The code points of form D, except that Hangul syllables stay whole.</summary>
    public static IEnumerable<int> Decompose(string text)
    {
        // Marks are ordered by class within the run that follows each starter.
        var run = 0;
        return text.EnumerateRunes().SelectMany(rune => Parts(rune.Value))
            .Select(point => (Point: point, Run: ClassOf(point) == 0 ? ++run : run)).ToList()
            .OrderBy(entry => (entry.Run, ClassOf(entry.Point))).Select(entry => entry.Point);
    }

    private static IEnumerable<int> Parts(int point) =>
        Tables.Parts.TryGetValue(point, out var parts) ? parts.SelectMany(Parts) : [point];

    private static int ClassOf(int point) => Tables.Classes.GetValueOrDefault(point);

    private static int? Composite(int first, int second)
    {
        if (first - FirstLead is >= 0 and < Leads && second - FirstVowel is >= 0 and < Vowels)
        {
            return FirstSyllable + ((((first - FirstLead) * Vowels) + second - FirstVowel) * Tails);
        }

        var lacksTail = first - FirstSyllable is >= 0 and < Leads * Vowels * Tails
            && (first - FirstSyllable) % Tails == 0;
        if (lacksTail && second - NoTail is > 0 and < Tails)
        {
            return first + second - NoTail;
        }

        return Tables.Composites.TryGetValue((first, second), out var composite) ? composite : null;
    }

    // A class of their own, so that plain text never pays for building them.
    private static class Tables
    {
        public static readonly Dictionary<(int, int), int> Composites =
            Entries(UnicodeTables.Compositions).ToDictionary(entry => (entry[1], entry[2]), entry => entry[0]);

        public static readonly Dictionary<int, int[]> Parts =
            Entries($"{UnicodeTables.Compositions} {UnicodeTables.Replacements}")
                .ToDictionary(entry => entry[0], entry => entry[1..]);

        public static readonly Dictionary<int, int> Classes = Entries(UnicodeTables.Classes)
            .SelectMany(range => Enumerable.Range(range[0], range[1] - range[0] + 1).Select(point => (point, range[2])))
            .ToDictionary();

        private static IEnumerable<int[]> Entries(string table) =>
            table.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(entry => Array.ConvertAll(entry.Split(':'), hex => Convert.ToInt32(hex, 16)));
    }
}
