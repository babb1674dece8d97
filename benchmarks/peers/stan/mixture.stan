data {
  int<lower=1> N;
  vector[N] y;
}
parameters {
  ordered[2] mu;
  vector<lower=0>[2] sigma;
  real<lower=0, upper=1> theta;
}
model {
  real log_first = log(theta);
  real log_second = log1m(theta);
  mu ~ normal(0, 2);
  sigma ~ normal(0, 2);
  theta ~ beta(5, 5);
  for (n in 1:N)
    target += log_sum_exp(log_first + normal_lpdf(y[n] | mu[1], sigma[1]),
                          log_second + normal_lpdf(y[n] | mu[2], sigma[2]));
}
