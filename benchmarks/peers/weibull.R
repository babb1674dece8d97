# The two-coin algorithm on the gamma mixture of Weibulls, written plainly. As in Poise the walk is on log x, where the
# bound k/(e x) times the Jacobian is constant. Usage: Rscript weibull.R STEPS. Prints steps per second.
steps <- as.numeric(commandArgs(trailingOnly = TRUE)[1])
shape <- 10
set.seed(1)

heads <- function(x) runif(1) < dweibull(x, shape, rgamma(1, shape = 10, rate = 100)) / (shape / (exp(1) * x))

accepts <- function(current, proposed) {
  repeat {
    if (runif(1) < 0.5) {
      if (heads(proposed)) return(TRUE)
    } else if (heads(current)) {
      return(FALSE)
    }
  }
}

run <- function() {
  draws <- numeric(steps)
  current <- 0.095
  for (i in seq_len(steps)) {
    proposed <- current * exp(rnorm(1, sd = 0.88))
    if (accepts(current, proposed)) current <- proposed
    draws[i] <- current
  }
  draws
}

cat(steps / system.time(run())[["elapsed"]], "\n")
