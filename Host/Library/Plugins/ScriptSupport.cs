using System.Composition.Hosting;
using System.Reflection;

namespace Poise.Hosting.Plugins;

/// <summary>
/// The optional assembly that compiles users' source. The tool ships with it; an app may reference it.
/// </summary>
internal sealed class ScriptSupport(Func<Assembly?> load)
{
    public const string AssemblyName = "Poise.Plugins.Scripts";

    /// <summary>The contract of its export that compiles a file's name and text to an assembly's image.</summary>
    private const string CompilerContract = "Poise.SourceCompiler";

    private const string Absent = $"compiling C# needs the package {AssemblyName}, which this app does not reference.";

    private const string Forbidden =
        "this app does not let configs name scripts, which are trusted code. "
        + $"Its author can allow them with {nameof(PoiseOptions)}.{nameof(PoiseOptions.AllowConfigScripts)}.";

    private readonly Lazy<Assembly?> _assembly = new(load);

    public static Assembly? LoadIfPresent()
    {
        try
        {
            return Assembly.Load(AssemblyName);
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    public IReadOnlyList<PluginEntry> Entries(bool areAllowed) => _assembly.Value is { } assembly
        ? [.. AssemblyExports.Of(assembly, Container(assembly))
            .Select(entry => entry with { Refusal = areAllowed ? null : Forbidden })]
        : [];

    /// <summary>Why a plugin is unknown, if one of its options is a script and there is no compiler.</summary>
    public string? Lack(IEnumerable<string?> options) => _assembly.Value is null
        && options.Any(text => text?.EndsWith(".csx", StringComparison.OrdinalIgnoreCase) == true) ? Absent : null;

    /// <exception cref="InputException">The source has mistakes, or there is no compiler.</exception>
    public byte[] Compile(string name, string text) => _assembly.Value is { } assembly
        ? Container(assembly).GetExport<Func<string, string, byte[]>>(CompilerContract)(name, text)
        : throw new InputException(name, Absent);

    // Its public types alone, since loading the others would load Roslyn.
    private static CompositionHost Container(Assembly assembly) =>
        new ContainerConfiguration().WithParts(assembly.GetExportedTypes()).CreateContainer();
}
