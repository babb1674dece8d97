using Poise.Sampling;
using Poise.Sampling.Evaluations;
using Poise.Spaces;

namespace Poise.Hosting.Kinds.Common;

/// <summary>Checks the keys <c>samples</c> and <c>surrogate</c>, which samples and sweeps share.</summary>
internal static class CostlyTargets
{
    public static void CheckSamples(int? samples, IEnumerable<Setting> settings, PlanChecks checks)
    {
        var fewest = FewestSamples(settings);
        checks.Require(
            samples is null || fewest is not null,
            "$.samples",
            "has no effect: only a noisy target under an acceptance function is estimated from samples. Remove it.");
        checks.Require(
            !(samples < fewest),
            "$.samples",
            $"is {Wording.Count(samples ?? 0)}, but the target needs at least {Wording.Count(fewest ?? 0)} for an "
            + "estimate. Raise it, or remove it.");
    }

    /// <summary>The fewest samples that suit every setting; null if none is estimated.</summary>
    public static int? FewestSamples(IEnumerable<Setting> settings) => settings
        .Where(setting => setting.Weight == Weight.Estimate)
        .Max(setting => (int?)setting.NewView().FewestSamples);

    /// <summary>What makes each chain's view of a surrogate for a target.</summary>
    public static Func<Screen> Screen(PluginChoice surrogate, Setting setting, PlanChecks checks)
    {
        var (own, space) = (checks.Space(surrogate), setting.Space);
        checks.Exactness.OfSurrogate(surrogate, (setting as Sampler)?.Mover);
        checks.Require(
            own.ReportedNames.Count == space.ReportedNames.Count,
            surrogate.Place,
            $"has the parameters {Wording.List(own.ReportedNames)}, but the target has "
            + $"{Wording.List(space.ReportedNames)}. Give it the same.");
        checks.Binder.ThrowIfAny();

        var order = Order(own, space, checks.Remarks);
        var density = PlanChecks.Named<IDensityTarget>(surrogate);
        Screen NewScreen() => new Surrogate(density, space, order).LogWeight;
        var point = Array.ConvertAll(space.DeclaredStart(), value => double.IsNaN(value) ? 0.5 : value);
        var (first, second) = checks.Ask(surrogate, () => (NewScreen()(point), NewScreen()(point)));
        checks.Require(
            !(Math.Abs(first - second) > 1e-9 * (1 + Math.Abs(first))),
            surrogate.Place,
            "gives different values at one point, which would make the chains inexact. A surrogate must not "
            + "be random.");
        return NewScreen;
    }

    private static int[] Order(ParameterSpace own, ParameterSpace space, Remarks remarks)
    {
        var indices = space.ReportedNames.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        if (own.ReportedNames.All(indices.ContainsKey))
        {
            return [.. own.ReportedNames.Select(name => indices[name])];
        }

        var pairs = own.ReportedNames.Zip(space.ReportedNames, (name, other) => $"{name} for {other}");
        remarks.Note($"The surrogate's parameters stand for the target's in order: {Wording.List(pairs)}.");
        return [.. Enumerable.Range(0, indices.Count)];
    }
}
