var y = Data["y"];
var from1 = Log(Sample("theta1", Dirichlet(1, 1)));
var from2 = Log(Sample("theta2", Dirichlet(1, 1)));
var mu = Sample("mu", Ordered(Normal([3, 10], 1).Truncated(lower: 0)));

// The forward recursion: the log density of the data so far, and of being in each state.
var (seen1, seen2) = (Normal(mu[0], 1).LogDensity(y), Normal(mu[1], 1).LogDensity(y));
var (in1, in2) = (seen1[0], seen2[0]);
for (var t = 1; t < y.Length; t++)
{
    (in1, in2) = (
        LogSumExp(in1 + from1[0], in2 + from2[0]) + seen1[t],
        LogSumExp(in1 + from1[1], in2 + from2[1]) + seen2[t]);
}

AddLogDensity(LogSumExp(in1, in2));
