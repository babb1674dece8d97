var mu = Sample("mu", Ordered(Normal(0, 2), 2));
var sigma = Sample("sigma", HalfNormal(2), 2);
var theta = Sample("theta", Beta(5, 5));
Observe("y", Mixture(theta, Normal(mu[0], sigma[0]), Normal(mu[1], sigma[1])), Data["y"]);
