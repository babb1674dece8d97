# Writes densities.csv: R's log density and both log tails, for DensityTests. Run it in this folder.
rows <- list()
add <- function(family, arguments, x, d, p = NULL) {
  tail <- function(lower) if (is.null(p)) NaN else p(x, lower)
  rows[[length(rows) + 1]] <<- paste(
    family, paste(arguments, collapse = " "), x,
    sprintf("%.17g", d(x)), sprintf("%.17g", tail(TRUE)), sprintf("%.17g", tail(FALSE)), sep = ",")
}
stock <- function(family, name, arguments, x, given = as.list(arguments)) add(family, arguments, x,
  function(x) do.call(paste0("d", name), c(list(x), given, log = TRUE)),
  function(x, lower) do.call(paste0("p", name), c(list(x), given, lower.tail = lower, log.p = TRUE)))
half <- function(family, arguments, x, d, p) add(family, arguments, x, function(x) d(x) + log(2), p)

stock("Normal", "norm", c(1, 2), c(-1e4, -70, -40, -9, -3, 1, 1.3, 12, 25, 1e6))
stock("Cauchy", "cauchy", c(1, 2), c(-1e100, -40, 0.5, 1, 1e9))
stock("LogNormal", "lnorm", c(1, 0.5), c(1e-200, 0.3, 4, 1e100))
stock("Exponential", "exp", 3, c(1e-200, 0.2, 900))
stock("Gamma", "gamma", c(2.5, 3), c(1e-200, 0.4, 2, 900))
stock("Gamma", "gamma", c(0.001, 0.001), c(1e-300, 1, 1e5))
stock("Gamma", "gamma", c(2500, 4), c(100, 620, 630, 4000))
stock("Weibull", "weibull", c(1.5, 2), c(1e-100, 1, 500))
stock("Beta", "beta", c(2, 5.5), c(1e-200, 0.2, 0.7, 0.9990234375))
stock("Beta", "beta", c(0.01, 0.01), c(1e-300, 0.4))
stock("Beta", "beta", c(900, 40), c(0.5, 0.95, 0.999))
stock("Uniform", "unif", c(-1, 3), c(-2, -1, 0.5, 4))
stock("Logistic", "logis", c(1, 2), c(-2000, 0, 1, 90))
stock("Binomial", "binom", c(20, 0.3), c(-1, 0, 7, 19, 20, 21))
stock("Binomial", "binom", c(5, 0), c(0, 1))
stock("Binomial", "binom", c(5, 1), c(4, 5))
stock("Binomial", "binom", c(1e5, 1e-4), c(0, 10, 200))
stock("BinomialLogit", "binom", c(20, -45), c(0, 1, 19), list(20, plogis(-45)))
stock("BinomialLogit", "binom", c(20, 0.4), c(0, 5, 15, 20), list(20, plogis(0.4)))
stock("Bernoulli", "binom", 0.3, c(0, 1), list(1, 0.3))
stock("BernoulliLogit", "binom", -300, c(0, 1), list(1, plogis(-300)))
stock("Poisson", "pois", 3.5, c(0, 3, 500))
stock("Poisson", "pois", 0, c(0, 1))
stock("PoissonLog", "pois", 8, c(0, 3000, 9000), list(exp(8)))
stock("NegativeBinomial", "nbinom", c(4, 1.5), c(0, 3, 2000), list(size = 1.5, mu = 4))
stock("NegativeBinomialLog", "nbinom", c(9, 0.1), c(0, 5, 1e6), list(size = 0.1, mu = exp(9)))
# So large a shape is Poisson to rounding.
add("NegativeBinomial", c(4, 1e18), c(0, 6), function(x) dpois(x, 4, log = TRUE))
for (nu in c(0.5, 4, 1e4)) add("StudentT", c(nu, 1, 2), c(-1e50, -7, 1, 1.001, 3, 60),
  function(x) dt((x - 1) / 2, nu, log = TRUE) - log(2),
  function(x, lower) pt((x - 1) / 2, nu, lower.tail = lower, log.p = TRUE))
add("InverseGamma", c(3, 2), c(1e-3, 0.7, 1e50), function(x) dgamma(1 / x, 3, 2, log = TRUE) - 2 * log(x),
  function(x, lower) pgamma(1 / x, 3, 2, lower.tail = !lower, log.p = TRUE))
add("Laplace", c(1, 2), c(-900, 0, 5), function(x) dexp(abs(x - 1), 0.5, log = TRUE) - log(2), function(x, lower) {
  beyond <- pexp(abs(x - 1), 0.5, lower.tail = FALSE, log.p = TRUE) - log(2)
  ifelse((x < 1) == lower, beyond, log1p(-exp(beyond)))
})
half("HalfNormal", 2, c(1e-9, 1, 200), function(x) dnorm(x, 0, 2, log = TRUE),
  function(x, lower) pchisq((x / 2)^2, 1, lower.tail = lower, log.p = TRUE))
half("HalfStudentT", c(3, 2), c(1e-9, 1, 1e20), function(x) dt(x / 2, 3, log = TRUE) - log(2),
  function(x, lower) pf((x / 2)^2, 1, 3, lower.tail = lower, log.p = TRUE))
half("HalfCauchy", 2, c(1e-9, 1, 1e20), function(x) dcauchy(x, 0, 2, log = TRUE),
  function(x, lower) pf((x / 2)^2, 1, 1, lower.tail = lower, log.p = TRUE))
add("BetaBinomial", c(10, 2, 0.5), c(0, 4, 10), function(x) lchoose(10, x) + lbeta(x + 2, 10.5 - x) - lbeta(2, 0.5))
writeLines(c("family,arguments,x,log density,log cdf,log survival", unlist(rows)), "densities.csv")
