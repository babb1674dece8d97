using Poise;
using Poise.Modeling;
using static Poise.Modeling.Language;

namespace SamplePlugins;

[Target("arrivals", Description = "Counts with one rate.")]
public sealed class Arrivals : Model
{
    protected override void Define(ModelData data) =>
        Observe("count", Poisson(Sample("rate", Gamma(1, 0.1))), data["count"]);
}
