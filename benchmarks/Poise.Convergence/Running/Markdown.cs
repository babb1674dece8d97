namespace Poise.Convergence.Running;

/// <summary>Prints summaries in the form that the docs quote.</summary>
internal static class Markdown
{
    public static void PrintTable(string[] headings, IEnumerable<string[]> rows)
    {
        Console.WriteLine();
        foreach (var cells in rows.Prepend(Array.ConvertAll(headings, _ => "---")).Prepend(headings))
        {
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }

        Console.WriteLine();
    }
}
