using System.IO.Hashing;
using System.Runtime.InteropServices;
using Poise.Hosting.Checkpoints;
using Poise.Hosting.Config;
using Poise.Hosting.Plugins;

namespace Poise.Hosting.Operations;

/// <summary>Takes the fingerprints of a bound experiment, so that a changed one cannot continue its draws.</summary>
internal static class Fingerprints
{
    private const int Probes = 3, Samples = 8;

    private static readonly double[] LogRatios = [-2.3, -0.4, 1.1];

    /// <param name="binder">One that has written the resolved config, and so has met every table in it.</param>
    public static List<Fingerprint> Of(Binder binder)
    {
        var plugins = binder.Plugins.SelectMany(plugin => OfPlugin(plugin.Key, plugin.Value));
        return [.. binder.OwnData.Select(OfData), .. plugins.OfType<Fingerprint>()];
    }

    // A built-in plugin is all in its options and its data. Other code can hold anything, so it is asked.
    private static IEnumerable<Fingerprint?> OfPlugin(object plugin, PluginEntry entry)
    {
        if (PluginLibrary.BuiltInAssemblies.Contains(entry.Assembly.GetName().Name))
        {
            yield break;
        }

        if (plugin is IAcceptanceFunction function)
        {
            yield return Probe($"the probabilities of \"{entry.Name}\"", i => function.Probability(LogRatios[i]));
        }

        if (plugin is ITarget { Parameters: var parameters })
        {
            double[] bounds = [.. parameters.SelectMany(parameter => new[] { parameter.Lower, parameter.Upper })];
            yield return new($"the bounds of the parameters of \"{entry.Name}\"", Hash(hash => Add(hash, bounds)), []);
            yield return plugin switch
            {
                IDensityTarget density =>
                    Probe($"the log density of \"{entry.Name}\"", i => density.LogDensity(Point(parameters, i))),
                ICoinTarget coins =>
                    Probe($"the log bound of \"{entry.Name}\"", i => coins.LogBound(Point(parameters, i))),
                INoisyTarget noisy => Probe(
                    $"the estimates of \"{entry.Name}\"",
                    i => noisy.LogEstimate(
                        Point(parameters, i), Math.Max(Samples, noisy.FewestSamples), new RandomSource(i))),
                _ => null,
            };
        }
    }

    /// <summary>Null for a function that throws, or that gives two answers to one question.</summary>
    private static Fingerprint? Probe(string subject, Func<int, double> function)
    {
        try
        {
            var values = Enumerable.Range(0, Probes).Select(function).ToList();
            var steady = values.FindIndex(double.IsFinite);
            return steady >= 0 && function(steady) == values[steady]
                ? new(subject, null, values.ConvertAll(value => double.IsFinite(value) ? value : (double?)null))
                : null;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // If it matters, the run meets it too, and reports it with the chain and the point.
            return null;
        }
    }

    // Multiples of the golden ratio, so that no two coordinates are alike and no symmetry hides a change.
    private static double[] Point(IReadOnlyList<Parameter> parameters, int probe) =>
    [
        .. parameters.Select((parameter, i) =>
        {
            const double GoldenRatio = 1.618033988749895, Margin = 0.1;
            var share = Margin + ((1 - (2 * Margin)) * ((1 + probe + (Probes * i)) * GoldenRatio % 1));
            var value = (double.IsFinite(parameter.Lower), double.IsFinite(parameter.Upper)) switch
            {
                (true, true) => double.Lerp(parameter.Lower, parameter.Upper, share),
                (true, false) => parameter.Lower + share,
                (false, true) => parameter.Upper - share,
                (false, false) => probe == 0 ? share : (2 * share) - 1,
            };
            return parameter.IsInteger
                ? Math.Clamp(Math.Round(value), Math.Ceiling(parameter.Lower), Math.Floor(parameter.Upper))
                : value;
        }),
    ];

    private static Fingerprint OfData(IDataSource data) => new(
        $"the data of the app's {data.GetType().Name}",
        Hash(hash =>
        {
            foreach (var column in data.ColumnNames.SelectMany(name => Readable(data, name)))
            {
                hash.Append(AtomicFile.Utf8.GetBytes(string.Join('\0', [column.Name, .. column.Levels ?? []])));
                Add(hash, [.. column.Values.Span, .. column.Shape ?? []]);
            }
        }),
        []);

    // A column that cannot be read is one that the model does not use.
    private static IReadOnlyList<DataColumn> Readable(IDataSource data, string column)
    {
        try
        {
            return data.Read([column]);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return [];
        }
    }

    // NaN has many bit patterns, and which one arithmetic gives depends on the processor.
    private static void Add(XxHash3 hash, double[] values) => hash.Append(
        MemoryMarshal.AsBytes(Array.ConvertAll(values, value => double.IsNaN(value) ? double.NaN : value).AsSpan()));

    private static string Hash(Action<XxHash3> fill)
    {
        var hash = new XxHash3();
        fill(hash);
        return $"{hash.GetCurrentHashAsUInt64():x16}";
    }
}
