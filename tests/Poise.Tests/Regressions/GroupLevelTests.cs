namespace Poise.Tests.Regressions;

public sealed class GroupLevelTests
{
    [Fact]
    public void A_predictor_of_the_groups_mixes_when_each_group_is_measured_closely()
    {
        // Forty farms on two soils, far apart, each weighed five times almost without error.
        using var scratch = new Scratch();
        var random = new RandomSource(1);
        double[] levels = [.. Enumerable.Range(0, 40).Select(farm => (30 * (farm % 2)) + (20 * random.NextNormal()))];
        var rows = Enumerable.Range(0, 200).Select(
            row => $"f{row / 5},{(row / 5 % 2 == 0 ? "clay" : "loam")},{Lab.Text(levels[row / 5] + (0.05 * random.NextNormal()))}");
        var file = scratch.Write("farms.csv", string.Join('\n', rows.Prepend("farm,soil,crop")) + "\n");
        var result = Lab.Run<SampleResult>(Prepared.Config("", file, "crop ~ soil + (1 | farm)"));

        // The design is balanced and the prior weak, so the estimate is nearly the difference of the soils' means.
        var difference = levels.Select((level, farm) => farm % 2 == 0 ? -level : level).Sum() / 20;
        var soil = result.Summary["soilloam"];
        Assert.Equal(difference, soil.Mean, 0.1 * soil.StandardDeviation);
        Assert.StartsWith("The 4 chains agree", result.Conclusion, StringComparison.Ordinal);
    }
}
