var y = Data["y"];
var lags = (int)Data.Number("K");
var alpha = Sample("alpha", Normal(0, 10));
var beta = Sample("beta", Normal(0, 10), lags);
var sigma = Sample("sigma", HalfCauchy(2.5));
for (var t = lags; t < y.Length; t++)
{
    var mean = alpha;
    for (var k = 0; k < lags; k++)
    {
        mean += beta[k] * y[t - 1 - k];
    }

    Observe("y", Normal(mean, sigma), y[t]);
}
