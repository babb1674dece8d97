using System.Globalization;
using Microsoft.CodeAnalysis;

namespace Poise.Plugins.Scripts.Compiling;

/// <summary>Turns the compiler's errors into problems with a file and a line.</summary>
internal static class CompilerMessages
{
    private const int MostShown = 10;

    /// <param name="source">What was compiled.</param>
    /// <param name="diagnostics">What the compiler said.</param>
    /// <param name="compilation">Null while only the syntax is known.</param>
    /// <exception cref="InputException">
    /// There is an error. Only each line's first is given, which causes the rest.
    /// </exception>
    public static void ThrowIfAny(Source source, IEnumerable<Diagnostic> diagnostics, Compilation? compilation = null)
    {
        List<Problem> problems =
        [
            .. diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
                .OrderBy(error => error.Location.GetLineSpan().StartLinePosition)
                .DistinctBy(error => Place(source, error.Location))
                .Take(MostShown)
                .Select(error => new Problem(Place(source, error.Location), Message(source, error, compilation))),
        ];
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    public static string Place(Source source, Location location) =>
        location.IsInSource ? source.Place(location.GetLineSpan().StartLinePosition.Line + 1) : source.Name;

    private static string Message(Source source, Diagnostic error, Compilation? compilation)
    {
        const string LoadDirective = "CS8097", ReferenceDirective = "CS7011";
        if (error.Id is LoadDirective or ReferenceDirective)
        {
            return "#load and #r are not supported. Put all the code in this file, or build a plugin DLL.";
        }

        var isModel = source.Kind == SourceKind.Model && error.Location.IsInSource;
        var advice = (isModel, compilation) switch
        {
            (false, _) => null,
            (true, null) => ModellerAdvice.OnSyntax(error),
            (true, _) => ModellerAdvice.OnMeaning(error, compilation),
        };
        return advice ?? $"{error.GetMessage(CultureInfo.InvariantCulture).TrimEnd('.')} ({error.Id}).";
    }
}
