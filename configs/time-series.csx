// The level of Lake Huron, in feet. Each year follows from the two before it.
var y = Data["level"];
var mu = Sample("mu", Normal(580, 10));

// These bounds keep the series stationary.
var phi2 = Sample("phi2", Uniform(-1, 1));
var phi1 = Sample("phi1", Uniform(phi2 - 1, 1 - phi2));
var sigma = Sample("sigma", HalfNormal(2));
for (var t = 2; t < y.Length; t++)
{
    Observe("level", Normal(mu + phi1 * (y[t - 1] - mu) + phi2 * (y[t - 2] - mu), sigma), y[t]);
}
