var mu = Sample("mu", Normal(0, 5));
var tau = Sample("tau", HalfCauchy(5));
var z = Sample("z", Normal(0, 1), Data.Number("J"));
var theta = Report("theta", mu + tau * z);
Observe("y", Normal(theta, Data["sigma"]), Data["y"]);
