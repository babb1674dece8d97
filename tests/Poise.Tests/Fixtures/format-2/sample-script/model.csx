var group = Data.Groups("group");
var level = Sample("level", Normal(0, 5), group);
var slope = Sample("slope", Normal(0, 2));
var sigma = Sample("sigma", HalfNormal(1));
Observe("y", Normal(level[group] + slope * Data["x"], sigma), Data["y"]);
Report("gap", level[0] - level[1]);
