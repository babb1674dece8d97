using Poise;
using Xunit;

namespace SamplePlugins.Tests;

public sealed class PluginTests
{
    [Fact]
    public void PowerMeanIsABalancingFunction()
    {
        var report = PluginCheck.Run(new PowerMean { P = 3 });
        Assert.True(report.Passed, report.ToString());
    }

    [Fact]
    public void TheCoinTargetAndTheFactoryKeepTheirContracts() =>
        Assert.All([PluginCheck.Run(new SeasonalFailure()), PluginCheck.Run(new LazyTwoCoin())], report => Assert.True(report.Passed, report.ToString()));
}
