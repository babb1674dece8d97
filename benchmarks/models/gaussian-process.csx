var x = Data["x"];
var rho = Sample("rho", Gamma(25, 4));
var alpha = Sample("alpha", HalfNormal(2));
var z = Sample("z", Normal(0, 1), x.Length);
var covariance = new Matrix(x.Length, x.Length);
for (var i = 0; i < x.Length; i++)
{
    for (var j = 0; j <= i; j++)
    {
        covariance[i, j] = Square(alpha) * Exp(-Square(x[i] - x[j]) / (2 * Square(rho)));
    }

    covariance[i, i] += 1e-10;
}

var f = Report("f", Cholesky(covariance) * z);
Observe("k", PoissonLog(f), Data["k"]);
