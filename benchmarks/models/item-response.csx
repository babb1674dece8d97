var y = Data.Matrix("y");    // a row for each item, and a column for each person
var sigmaTheta = Sample("sigma_theta", HalfCauchy(2));
var sigmaA = Sample("sigma_a", HalfCauchy(2));
var sigmaB = Sample("sigma_b", HalfCauchy(2));
var muB = Sample("mu_b", Normal(0, 5));
var theta = Sample("theta", Normal(0, sigmaTheta), y.Columns);
var a = Sample("a", LogNormal(0, sigmaA), y.Rows);
var b = Sample("b", Normal(muB, sigmaB), y.Rows);
for (var i = 0; i < y.Rows; i++)
{
    Observe("y", BernoulliLogit(a[i] * (theta - b[i])), y[i]);
}
