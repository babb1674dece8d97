namespace Poise.Tests.Sampling;

public sealed class SweepTests
{
    [Fact]
    public void The_isotropic_sweep_agrees_with_the_authors() => Compare(
        "authors-isotropic-barker", every: 10, ["first", "mean"], scales => Lab.RunConfig<SweepResult>("paper/figure4-isotropic", "acceptance=barker", scales));

    [Fact]
    public void The_correlated_sweep_agrees_with_the_authors() => Compare(
        "authors-correlated-barker", every: 25, ["mean", "first-minus-mean"], scales => Lab.RunConfig<SweepResult>("paper/figure4-correlated", "acceptance=barker", "replications=24", scales));

    [Fact]
    public void The_Titanic_sweep_agrees_with_the_authors()
    {
        var reference = Lab.Rows(Repository.Shared("reference/authors-titanic-barker.csv")).Where((_, i) => i % 5 == 0).ToList();
        var points = Lab.RunConfig<SweepResult>(
            "paper/figure5",
            Lab.KaggleTitanic,
            "scales=[2,2.5,3]",
            "pilotIterations=1e6",
            "iterations=100000").Curves[0].Points;
        Assert.All(points.Zip(reference), pair =>
        {
            // A pilot of 10⁶ steps gives the covariance's trace to 0.2%, and so the rate to 0.0004: an error that replications do not show.
            var (point, row) = pair;
            Expect.Near(row.Number("acceptance_rate"), point.AcceptanceRate.Value, double.Hypot(point.AcceptanceRate.StandardError, 0.0004));
            Expect.Near(row.Number("time_mean"), point.ConvergenceTimes[1].Value, point.ConvergenceTimes[1].StandardError);
            Expect.Relative(row.Number("multi_ess") / 5e6, point.MultivariateEss!.Value.Value / 1e5, 0.1);
        });
    }

    [Theory]
    [InlineData("metropolis", 1, 2.426401, 0.438862, 0.744204)]
    [InlineData("barker", 10, 2.468483, 0.174672, 0.883330)]
    public void A_sweep_finds_the_exact_optimum(string acceptance, int dimension, double scale, double rate, double esjd)
    {
        var curve = Lab.Run<SweepResult>(
            $"{{'kind':'sweep','seed':1,'target':{{'type':'gaussian','dimension':{dimension}}},'acceptance':'{acceptance}','replications':40,'iterations':50000,"
            + $"'scales':[{Lab.Text(scale)},1.8,2,2.2,2.7,3,3.3],'functionals':['x[1]']}}").Curves[0];
        var (point, optimum) = (curve.Points[0], curve.Optimum!);
        Expect.Near(rate, point.AcceptanceRate.Value, point.AcceptanceRate.StandardError);
        Expect.Near(esjd, point.Esjd.Value, point.Esjd.StandardError);
        Expect.Near(-1 / Math.Log(1 - (esjd / (2 * dimension))), point.ConvergenceTimes[0].Value, point.ConvergenceTimes[0].StandardError);
        Expect.Near(scale, optimum.Scale.Value, (optimum.Scale.Upper - optimum.Scale.Lower) / 4);
        Assert.InRange(optimum.Scale.Upper - optimum.Scale.Lower, 0.005, 0.15);
    }

    [Fact]
    public void A_scale_gives_the_same_numbers_whatever_its_neighbours()
    {
        static SweepPoint Last(string scales) =>
            Lab.Run<SweepResult>(
                $"{{'kind':'sweep','seed':1,'target':'eight-schools','scales':{scales},'replications':2,'iterations':2000,'warmup':500,'lag':3,'functionals':'theta[2]'}}").Curves[0].Points[^1];
        var (alone, together) = (Last("[0.9]"), Last("[0.3,0.6,0.9]"));
        Assert.Equal((alone.Esjd, alone.ConvergenceTimes[0]), (together.Esjd, together.ConvergenceTimes[0]));
    }

    [Fact]
    public void An_optimum_beyond_the_grid_is_warned_of() =>
        Expect.Warns(
            Lab.Run<SweepResult>("{'kind':'sweep','seed':1,'target':'gaussian','scales':[0.2,0.4,0.6],'iterations':5000}"),
            "at an end of the grid");

    private static void Compare(string file, int every, string[] functionals, Func<string, SweepResult> run)
    {
        var reference = Lab.Rows(Repository.Shared($"reference/{file}.csv")).Where((_, i) => i % every == 0).ToList();
        var result = run($"scales=[{string.Join(',', reference.Select(row => row["scale"]))}]");
        Assert.All(result.Curves[0].Points.Zip(reference), pair =>
        {
            var (point, row) = pair;
            Expect.Near(row.Number("acceptance_rate"), point.AcceptanceRate.Value, point.AcceptanceRate.StandardError, "rate");
            Assert.All(functionals, name =>
            {
                var time = point.ConvergenceTimes[result.Functionals.ToList().IndexOf(name)];
                Expect.Near(row.Number($"time_{name.Replace('-', '_')}"), time.Value, time.StandardError, name);
            });
        });
    }
}
