namespace Poise.Tests.Architecture;

/// <summary>Cycles among a project's top folders. The files beside the project file count as one more folder.</summary>
internal static class FolderCycles
{
    private const int Examples = 5;

    /// <summary>A line for each step from one folder to another that leads back, with the uses that make it.</summary>
    public static IEnumerable<string> Among(IEnumerable<Use> uses)
    {
        var steps = uses.GroupBy(use => (From: FolderOf(use.User), To: FolderOf(use.Home)))
            .Where(step => step.Key.From != step.Key.To)
            .ToList();
        var next = steps.ToLookup(step => step.Key.From, step => step.Key.To);
        return
            from step in steps
            where Reached(step.Key.To, next).Contains(step.Key.From)
            orderby step.Count()
            select $"{step.Key.From} → {step.Key.To} ({step.Count()}): {string.Join("; ", step.Take(Examples))}";
    }

    private static HashSet<string> Reached(string start, ILookup<string, string> next)
    {
        HashSet<string> reached = [];
        Queue<string> waiting = new([start]);
        while (waiting.TryDequeue(out var folder))
        {
            foreach (var further in next[folder].Where(reached.Add))
            {
                waiting.Enqueue(further);
            }
        }

        return reached;
    }

    private static string FolderOf(string path) => path.Split('/') is [var folder, _, ..] ? folder : ".";
}
