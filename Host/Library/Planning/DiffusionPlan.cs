using Poise.Hosting.Execution;
using Poise.Hosting.Summaries;
using Poise.Scaling;
using Poise.Units;

namespace Poise.Hosting.Planning;

internal sealed class DiffusionPlan : Plan
{
    private readonly DiffusionExperiment _experiment;
    private readonly CurveModels _curves;
    private readonly double _information;
    private readonly LangevinLimit _diffusion;
    private readonly List<ScalingPoint> _limits;
    private readonly List<SweepDesign> _designs;

    public DiffusionPlan(DiffusionExperiment experiment, PlanChecks checks)
        : base(checks)
    {
        checks.Require(experiment.Proposal.Instance is IRandomWalk, "$.proposal", "the diffusion limit is that of a random walk. Use \"random-walk\".");
        var component = ProductTheory.Of(experiment.Target, checks);
        (_information, _diffusion) = (component.Information, new LangevinLimit(component));
        experiment = experiment with
        {
            Dimensions = experiment.Dimensions ?? [2, 10, 50],
            Times = experiment.Times ?? [.. Enumerable.Range(1, 10).Select(i => i / (2 * _information))],
        };
        _curves = CurveModels.Of(experiment, scales: 1, checks);
        _experiment = experiment with { Warmup = _curves.Warmup };
        if (!_diffusion.HasVariance)
        {
            checks.Remarks.Warn(
                $"\"{experiment.Target.Name}\" has no finite variance, so its autocorrelations are not defined. Compare the rates and speeds alone.");
        }

        _limits = _curves.Models.ConvertAll(model => checks.Ask(experiment.Acceptance[0], () =>
        {
            var analyzer = new ScalingAnalyzer(
                model.Balance ?? throw new InputException("", $"\"{model.Rule.Name}\" is outside the scaling theorem. Use an acceptance function."));
            return ProductTheory.Rescale(experiment.Scale is { } scale ? analyzer.At(scale * Math.Sqrt(_information)) : analyzer.Optimum(), _information);
        }));
        _designs =
        [
            .. _curves.Models.Zip(
                _limits,
                (model, limit) => _curves.Checked(new(model, [limit.Scale], [Functional.First], Lags(model.Dimension), false))),
        ];
    }

    public override Experiment Resolved => _experiment;

    public override Work Start(RunContext context) => new ReplicatedWork(
        _designs.Count,
        _experiment.Replications,
        _curves.Warmup + _experiment.Iterations,
        context,
        _curves.Replications(_designs, _experiment.Seed!.Value, covariance: null, pilotIterations: null, context),
        records => Summarise(records, context.Remarks));

    private int[] Lags(int dimension)
    {
        int[] lags = [.. _experiment.Times!.Select(time => Math.Max(1, (int)Math.Round(time * dimension))).Distinct().Order()];
        Checks.Require(
            lags[^1] < Math.Min(_experiment.Iterations, Limits.Lag),
            "$.times",
            $"in {dimension} dimensions the last is a lag of {Wording.Count(lags[^1])} steps, "
            + $"which must be below \"iterations\" and {Wording.Count(Limits.Lag)}.");
        return lags;
    }

    private DiffusionResult Summarise(IReadOnlyList<ReplicationRecord[]> records, Remarks remarks)
    {
        Dictionary<double, double> autocorrelations = [];
        double Limit(double time) => !_diffusion.HasVariance ? double.NaN
            : autocorrelations.TryGetValue(time, out var known) ? known
            : autocorrelations[time] = _diffusion.Autocorrelation(time);
        var comparisons = _designs.Select((design, curve) =>
        {
            var (lanes, dimension) = (Array.ConvertAll(records[curve], record => record.Lanes[0]), design.Model.Dimension);
            FaultWarnings.AddInvalid(Sampling.Tally.Total(lanes.Select(lane => lane.Tally)), design.Model.Space.Variables, remarks);
            return new DiffusionComparison(design.Model.Rule.Name)
            {
                Dimension = dimension,
                Limit = _limits[curve],
                AcceptanceRate = Estimates.Mean(lanes, lane => (double)lane.Tally.Accepted / _experiment.Iterations),
                Speed = Estimates.Mean(lanes, lane => lane.SquaredJumps / _experiment.Iterations),
                Autocorrelations = [.. design.Lags.Select(lag => (double)lag / dimension).Select((time, k) =>
                    new DiffusionAutocorrelation(time, Estimates.Mean(lanes, lane => lane.Autocorrelations[k]), Limit(_limits[curve].Speed * time)))],
            };
        }).ToList();
        return new() { Information = _information, Comparisons = comparisons, Conclusion = Conclusions.Of(comparisons) };
    }
}
