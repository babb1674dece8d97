namespace Poise.Convergence.Running;

/// <summary>A command's options, which each take a value, and the names among them.</summary>
internal sealed class Arguments
{
    private readonly Dictionary<string, string> _options = [];
    private readonly List<string> _names = [];

    public Arguments(string[] words, params string[] options)
    {
        for (var i = 0; i < words.Length; i++)
        {
            var word = words[i];
            if (!word.StartsWith('-'))
            {
                _names.Add(word);
            }
            else if (options.Contains(word))
            {
                _options[word] = ++i < words.Length ? words[i] : throw new UsageException($"{word} needs a value.");
            }
            else
            {
                throw new UsageException($"{word} is not one of {string.Join(", ", options)}.");
            }
        }
    }

    public string? Text(string option) => _options.GetValueOrDefault(option);

    public int? Number(string option) => Text(option) is { } text ? Whole(text) : null;

    /// <summary>The seeds from A to B, of <c>--seeds A-B</c> or <c>--seeds A</c>.</summary>
    public int[] Seeds(string usual)
    {
        var ends = Array.ConvertAll((Text("--seeds") ?? usual).Split('-', 2), Whole);
        return ends[0] <= ends[^1]
            ? [.. Enumerable.Range(ends[0], ends[^1] - ends[0] + 1)]
            : throw new UsageException("Give the smaller seed first.");
    }

    /// <summary>Those that were named, or all if none was.</summary>
    public List<T> Chosen<T>(IReadOnlyList<T> all, Func<T, string> nameOf) =>
        _names.Except(all.Select(nameOf)).FirstOrDefault() is { } unknown
            ? throw new UsageException($"{unknown} is not one of {string.Join(", ", all.Select(nameOf))}.")
            : [.. all.Where(each => _names.Count == 0 || _names.Contains(nameOf(each)))];

    private static int Whole(string text) => int.TryParse(text, out var number) && number >= 0
        ? number
        : throw new UsageException($"\"{text}\" is not a whole number.");
}
