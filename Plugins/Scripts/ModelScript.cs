using System.Runtime.Loader;
using System.Text;
using Poise.Modeling;
using Poise.Plugins.Scripts.Compiling;
using Poise.Plugins.Scripts.Running;

namespace Poise.Plugins.Scripts;

/// <summary>The <c>model</c> target: a model whose definition is a script, which is trusted code.</summary>
[Target("model", Description = "Your own model, written as a C# script. A script is trusted code.")]
public sealed class ModelScript : Model
{
    private const int MostBytes = 1 << 20;

    // Kept, since a context that nothing refers to begins to unload.
    private AssemblyLoadContext? _context;
    private Action<ModelData>? _define;

    /// <summary>The script.</summary>
    [Option("The script, such as radon.csx.", Required = true)]
    public FileInfo Source { get; init; } = null!;

    /// <inheritdoc/>
    public override void Prepare(Remarks remarks)
    {
        _define = Load();
        base.Prepare(remarks);
    }

    /// <inheritdoc/>
    protected override void Define(ModelData data) => (_define ??= Load())(data);

    /// <inheritdoc/>
    protected override void Execute(Action run) => new ScriptThread(Source.Name).Run(run);

    // Collectible, so that an app which runs many scripts does not keep them all.
    private Action<ModelData> Load()
    {
        using var image =
            new MemoryStream(new Source(Source.Name, Read(), SourceKind.Model).Image(ImageCache.OfUser()));
        _context = new(Source.Name, isCollectible: true);
        _context.Resolving +=
            (_, name) => AssemblyLoadContext.GetLoadContext(typeof(ModelScript).Assembly)!.LoadFromAssemblyName(name);
        return _context.LoadFromStream(image).GetType(ModelSyntax.ClassName)!
            .GetMethod(ModelSyntax.MethodName)!.CreateDelegate<Action<ModelData>>();
    }

    private string Read()
    {
        const string Place = "source";
        if (!Source.Exists)
        {
            const string Advice = "Check the path; in a config it is relative to the config's folder.";
            throw new InputException(Place, $"there is no file {Source.FullName}. {Advice}");
        }

        if (Source.Length > MostBytes)
        {
            throw new InputException(Place, $"{Source.Name} is larger than the limit of 1 MB. Keep data in \"data\".");
        }

        try
        {
            return File.ReadAllText(Source.FullName, new UTF8Encoding(false, throwOnInvalidBytes: true));
        }
        catch (DecoderFallbackException)
        {
            throw new InputException(Place, $"{Source.Name} is not UTF-8. Save it again as UTF-8.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(Place, $"{Source.FullName} cannot be read: {error.Message}");
        }
    }
}
