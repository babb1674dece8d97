using MathNet.Numerics.Statistics;
using Poise.Tuning.Records;
using Poise.Units;
using static Poise.Wording;

namespace Poise.Hosting.Kinds.Sample;

/// <summary>What the ladders of all chains did after warm-up.</summary>
internal sealed class TemperingSummary
{
    private const int FewestTripsPerChain = 5;

    // For each ladder, the record of each chain.
    private readonly List<LadderRecord[]> _ladders;

    public TemperingSummary(TemperedOutline outline, IReadOnlyList<ChainRecord> chains)
    {
        var count = chains.Min(chain => chain.Method.Ladders.Count);
        _ladders =
            [.. Enumerable.Range(0, count).Select(i => chains.Select(chain => chain.Method.Ladders[i]).ToArray())];

        // Each ladder estimates the same integral. One that few replicas have crossed understates its error.
        var crossed = _ladders.FindAll(IsCrossed);
        var estimates = (crossed.Count > 0 ? crossed : _ladders).Select(LogIntegral)
            .Where(log => double.IsFinite(log.Value + log.StandardError));
        LogEvidence = outline.HasEvidence ? estimates.Cast<Estimate?>().MinBy(log => log!.Value.StandardError) : null;
    }

    public Estimate? LogEvidence { get; }

    public long RoundTrips => _ladders.Sum(Trips);

    /// <summary>A sentence for the conclusion.</summary>
    public string Sentence => $"Tempering made {Count(RoundTrips, "round trip")}" + (LogEvidence is { } log
        ? $", and the log evidence is {Fixed(log.Value, Decimals(log))} with a standard error of "
            + $"{Fixed(log.StandardError, Decimals(log))}."
        : ".");

    public void Warn(Remarks remarks)
    {
        if (IsCrossed(_ladders[0]))
        {
            return;
        }

        var found = $"Tempering made only {Count(Trips(_ladders[0]), "round trip")} to its wide reference, "
            + $"where {Count(FewestTripsPerChain * _ladders[0].Length)} are the least to rely on";
        const string Advice =
            "Raise \"iterations\", or tempering.rungs if swap rates are low, or use a gradient proposal.";
        if (_ladders.Exists(IsCrossed))
        {
            remarks.Warn(
                $"{found}. It has weighed the modes that the search found, but would hardly find another. {Advice}");
        }
        else
        {
            var evidence = LogEvidence is null ? "" : ", and the evidence too";
            remarks.Doubt($"{found}, so the modes may be weighed wrongly{evidence}. {Advice}");
        }
    }

    public IEnumerable<Table> Tables()
    {
        static double SwapRate(LadderRecord record) =>
            Enumerable.Range(0, record.Betas.Length).Average(record.SwapRate);
        yield return Table.Of(
            "tempering",
            "Tempering",
            _ladders.Index(),
            ("reference", ladder => ReferenceName(ladder.Index)),
            ("rungs", ladder => ladder.Item[0].Betas.Length),
            ("swap_rate", ladder => ladder.Item.Average(SwapRate)),
            ("round_trips", ladder => Trips(ladder.Item)));

        var rungs = from ladder in _ladders.Index()
                    from chain in ladder.Item.Index()
                    from rung in chain.Item.Betas.Index()
                    let rate = chain.Item.SwapRate(rung.Index)
                    select (Ladder: ladder.Index, Chain: chain.Index, Beta: rung.Item, Rate: rate);
        var table = Table.Of(
            "ladders",
            "Temperatures",
            rungs,
            ("reference", rung => ReferenceName(rung.Ladder)),
            ("chain", rung => rung.Chain + 1),
            ("beta", rung => rung.Beta),
            ("swap_rate", rung => rung.Rate));
        yield return table with { IsBulk = true };
    }

    public JsonObject ToJson() => new()
    {
        ["roundTrips"] = RoundTrips,
        ["logEvidence"] = Json.Number(LogEvidence?.Value),
        ["logEvidenceSe"] = Json.Number(LogEvidence?.StandardError),
    };

    private static string ReferenceName(int ladder) => ladder == 0 ? "wide" : "modes";

    private static long Trips(LadderRecord[] chains) => chains.Sum(record => record.RoundTrips);

    private static bool IsCrossed(LadderRecord[] chains) => Trips(chains) >= FewestTripsPerChain * chains.Length;

    private static int Decimals(Estimate estimate) =>
        (int)Math.Clamp(1 - Math.Floor(Math.Log10(estimate.StandardError)), 0, 6);

    // Batches miss what is slower than they are, which the scatter between chains then shows.
    private static Estimate LogIntegral(LadderRecord[] chains)
    {
        var logs = Array.ConvertAll(chains, record => record.LogIntegral());
        var between = chains.Length > 1 ? logs.Select(log => log.Value).Variance() : 0;
        return new(
            logs.Average(log => log.Value),
            Math.Sqrt(Math.Max(between, logs.Average(log => log.Variance)) / chains.Length));
    }
}
