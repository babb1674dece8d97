// Minutes between eruptions of Old Faithful: short waits and long ones. The order tells the two apart.
var mu = Sample("mu", Ordered(Normal(70, 20), 2));
var sigma = Sample("sigma", LogNormal(2, 0.5), 2);
var share = Sample("share", Beta(2, 2));
Observe("waiting", Mixture(share, Normal(mu[0], sigma[0]), Normal(mu[1], sigma[1])), Data["waiting"]);
