using System.Text.Json;
using CsCheck;
using Poise.Hosting.Config;
using Poise.Hosting.Operations;

namespace Poise.Tests.Config;

public sealed class ConfigPropertyTests
{
    private const string Config = """
        { "kind": "sample", "target": { "type": "banana" }, "acceptance": "lazy", "initial": [{ "x[1]": 1 }],
          "stop": {}, "covariance": [[1, 0], [0, 1]] }
        """;

    private static readonly Gen<string> Name = Join(
        Property.AnyOf("a", "A", "g", "1", ".", ":", "[", "]", "=", "#", "'", "\"", "\\", " ", "é", "{", "type"), 0, 5)
        .Select(rest => $"n{rest}");

    private static readonly Gen<string> Piece = Property.AnyOf(
        "kind", "target", "type", "acceptance", "base", "epsilon", "initial", "stop", "covariance", "plugins", "seed",
        "x[1]", "from", ".", ".", ".", ":", "[", "]", "0", "1", "2", "99999999999", "=", "{", "}", "{}", "[]", "\"",
        "null", "-1", "1e999", "*", ",", " ", "\0", "\ud800", "\\ud800", "/*", "barker", "\"type\":", "#");

    [Fact]
    public void Names_and_values_come_back_from_a_file_and_from_overrides() => Property.Holds(
        Gen.Select(Name, Gen.Double[-1e9, 1e9], Gen.Int[0, 2]).Array[1, 12],
        entries =>
        {
            // A name goes into the file, or is set as it is, or is set in quotes. Later ones win.
            const int InFile = 0, Quoted = 2;
            var written = entries.Where(entry => entry.Item3 == InFile).DistinctBy(entry => entry.Item1);
            var expected = written.ToDictionary(entry => entry.Item1, entry => entry.Item2);
            var json = JsonSerializer.Serialize(new { target = new { priorSd = expected } });
            var root = ConfigReader.FromJson(json, "test", isOverride: false);
            foreach (var (name, value, way) in entries.Where(entry => entry.Item3 != InFile))
            {
                var path = way == Quoted ? $"[{JsonSerializer.Serialize(name)}]" : $".{name}";
                root = ConfigOverride.Apply(root, $"Target.priorsd{path}={Lab.Text(value)}");
                expected[way == Quoted ? name : name.Trim()] = value;
            }

            Assert.Equal(
                expected.ToDictionary(entry => entry.Key, entry => (string?)Lab.Text(entry.Value)),
                NamedValues.Of(root["target"]!["priorSd"] ?? new()).ToDictionary(
                    entry => entry.Key,
                    entry => (string?)Lab.Text(JsonSerializer.Deserialize<double>(entry.Value.Text!))));
        },
        count: 1000);

    [Fact]
    public void Any_override_is_accepted_or_clearly_refused() => Property.Holds(
        Gen.Select(
            Property.AnyOf("", "target", "acceptance", "initial", "stop", "covariance"),
            Join(Piece, 0, 4),
            Join(Piece, 0, 3),
            (key, path, value) => $"{key}{path}={value}").Array[1, 3],
        overrides => AcceptedOrRefused(Config, overrides),
        count: 1500);

    [Fact]
    public void Any_damage_to_a_config_is_accepted_or_clearly_refused() => Property.Holds(
        Gen.Select(
            Gen.Int[0, Config.Length - 4],
            Gen.Int[0, 3],
            Join(Piece, 0, 2),
            (at, length, text) => Config.Remove(at, length).Insert(at, text)),
        config => AcceptedOrRefused(config, []),
        count: 1000);

    private static Gen<string> Join(Gen<string> pieces, int least, int most) =>
        pieces.Array[least, most].Select(parts => string.Concat(parts));

    // What is accepted resolves to a config that resolves to itself.
    private static void AcceptedOrRefused(string config, string[] overrides)
    {
        string resolved;
        try
        {
            resolved = Resolve(config, overrides);
        }
        catch (InputException refusal)
        {
            // The binder turns an exception into a problem, which names the exception's type.
            Assert.DoesNotContain("Exception", refusal.Message, StringComparison.Ordinal);
            return;
        }

        Assert.Equal(resolved, Resolve(resolved, []));
    }

    private static string Resolve(string config, string[] overrides)
    {
        using var scope = new PlanningScope(Lab.Services);
        var source = new ConfigSource(ConfigReader.FromJson(config, "test", isOverride: false), Repository.Root);
        var binder = scope.Binder(source = source.With(overrides));
        var experiment = new SampleExperiment { Target = "" };
        binder.Fill(experiment, source.Root, "$", "kind");
        binder.Finish();
        return binder.Write(experiment).ToJsonString();
    }
}
