using Poise.Hosting.Operations;

namespace Poise.Tests.Regressions;

/// <summary>A regression that has read and checked its data, and has not been sampled.</summary>
internal sealed record Prepared(ITarget Target, IReadOnlyList<string> Warnings, string Notes)
{
    /// <summary>A parameter's value at the mode.</summary>
    public double this[string name] => Target.Parameters.Single(parameter => parameter.Name == name).Initial!.Value;

    /// <param name="family">What comes before "-regression", or nothing for the target "regression".</param>
    /// <param name="file">The data.</param>
    /// <param name="formula">In which a single quote stands for a double one.</param>
    /// <param name="options">Further members of the target's object.</param>
    public static Prepared Of(string family, string file, string formula, string options = "")
    {
        using var scope = new PlanningScope(Lab.Services);
        var target = (ITarget)scope.Plugin(Lab.Source(TargetOf(family, file, formula, options)));
        return new(target, scope.Remarks.Warnings, string.Join('\n', scope.Remarks.Notes));
    }

    public static string Config(string family, string file, string formula, string options = "") =>
        $"{{'kind':'sample','seed':1,'target':{TargetOf(family, file, formula, options)}}}";

    public void Warns(params string[] parts) =>
        Expect.Mentions(
            Assert.Single(Warnings, warning => warning.Contains(parts[0], StringComparison.Ordinal)), parts);

    private static string TargetOf(string family, string file, string formula, string options) =>
        $"{{'type':'{(family + "-regression").TrimStart('-')}','data':'{Lab.Json(file)}',"
        + $"'formula':'{formula.Replace("'", "\\'", StringComparison.Ordinal)}',{options}}}";
}
