// A distribution of your own, for five wind speeds.
Distribution Rayleigh(Real scale) => Custom(
    "Rayleigh",
    x => Log(x / Square(scale)) - Square(x / scale) / 2,
    lower: 0,
    draw: (random, valueOf) => valueOf(scale) * Math.Sqrt(2 * random.NextExponential()));

var spread = Sample("spread", HalfNormal(10));
Observe("speed", Rayleigh(spread), new[] { 3.1, 5.4, 2.2, 7.9, 4.6 });
