data {
  int<lower=1> N;
  vector[N] y;
}
parameters {
  simplex[2] theta1;
  simplex[2] theta2;
  positive_ordered[2] mu;
}
model {
  // The forward recursion on the log scale, with the logarithms of the transitions taken once.
  vector[2] from1 = log(theta1);
  vector[2] from2 = log(theta2);
  real in1 = normal_lpdf(y[1] | mu[1], 1);
  real in2 = normal_lpdf(y[1] | mu[2], 1);
  for (t in 2:N) {
    real next1 = log_sum_exp(in1 + from1[1], in2 + from2[1]) + normal_lpdf(y[t] | mu[1], 1);
    in2 = log_sum_exp(in1 + from1[2], in2 + from2[2]) + normal_lpdf(y[t] | mu[2], 1);
    in1 = next1;
  }
  mu ~ normal([3, 10], 1);
  target += log_sum_exp(in1, in2);
}
