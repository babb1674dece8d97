namespace Poise.Hosting.Plugins;

/// <summary>One of the contracts that plugins are exported under.</summary>
internal sealed record PluginKind(string Name, Type Contract)
{
    public static IReadOnlyList<PluginKind> All { get; } =
    [
        new("acceptance function", typeof(IAcceptanceFunction)),
        new("Bernoulli factory", typeof(IBernoulliFactory)),
        new("proposal", typeof(IProposal)),
        new("kernel", typeof(IKernel)),
        new("target", typeof(ITarget)),
    ];

    public static PluginKind? Of(Type type) => All.FirstOrDefault(kind => kind.Contract.IsAssignableFrom(type));

    /// <summary>Whether an interface is one that plugins implement.</summary>
    public static bool Covers(Type contract) =>
        contract == typeof(IAcceptanceRule) || contract == typeof(IMover) || Of(contract) is not null;

    public static string Phrase(Type contract) => contract switch
    {
        _ when contract == typeof(IAcceptanceRule) => "an acceptance function or a Bernoulli factory",
        _ when contract == typeof(IMover) => "a proposal or a kernel",
        _ when contract == typeof(IAcceptanceFunction) => "an acceptance function",
        _ when contract == typeof(IDensityTarget) => "a target with a density",
        _ when contract == typeof(IProductTarget) => "a product target",
        _ => Of(contract) switch
        {
            null => "a plugin",
            var kind when kind.Contract == contract => $"a {kind.Name}",
            var kind => $"a {kind.Name} that implements {contract.Name}",
        },
    };
}
