var y = Data["y"];
var mu = Sample("mu", Flat());
var alpha0 = Sample("alpha0", HalfFlat());
var alpha1 = Sample("alpha1", Flat(0, 1));
var beta1 = Sample("beta1", Flat(0, 1 - alpha1));    // Uniform would divide by the width
Real variance = Square(Data.Number("sigma1"));
for (var t = 0; t < y.Length; t++)
{
    Observe("y", Normal(mu, Sqrt(variance)), y[t]);
    variance = alpha0 + alpha1 * Square(y[t] - mu) + beta1 * variance;
}
