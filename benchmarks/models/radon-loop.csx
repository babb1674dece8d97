var county = Data.Groups("county_idx");
var muAlpha = Sample("mu_alpha", Normal(0, 10));
var sigmaAlpha = Sample("sigma_alpha", HalfNormal(1));
var z = Sample("z", Normal(0, 1), county);
var beta = Sample("beta", Normal(0, 10), 2);
var sigmaY = Sample("sigma_y", HalfNormal(1));
var alpha = Report("alpha", muAlpha + sigmaAlpha * z);
for (var i = 0; i < county.Length; i++)
{
    var mean = alpha[county[i]] + beta[0] * Data["log_uppm"][i] + beta[1] * Data["floor_measure"][i];
    Observe("log_radon", Normal(mean, sigmaY), Data["log_radon"][i]);
}
