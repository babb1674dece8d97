// Growth of the jaw, in mm. Each child has a level of its own, drawn from a population that is estimated too.
var child = Data.Groups("child");
var mu = Sample("mu", Normal(25, 10));
var tau = Sample("tau", HalfNormal(5));
var z = Sample("z", Normal(0, 1), child);
var growth = Sample("growth", Normal(0, 2));
var sigma = Sample("sigma", HalfNormal(5));
var level = Report("level", mu + tau * z);
Observe("distance", Normal(level[child] + growth * (Data["age"] - 11), sigma), Data["distance"]);
