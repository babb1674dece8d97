// An enzyme's rate against the concentration of its substrate (Michaelis and Menten), with and without puromycin.
var state = Data.Groups("state");
var top = Sample("top", LogNormal(5, 1), state);
var half = Sample("half", LogNormal(-2, 1.5), state);
var sigma = Sample("sigma", HalfNormal(30));
var conc = Data["conc"];
Observe("rate", Normal(top[state] * conc / (half[state] + conc), sigma), Data["rate"]);
Report("gain", top[0] / top[1]);
