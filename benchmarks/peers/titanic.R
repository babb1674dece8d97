# R's samplers on the paper's Titanic posterior, each with its best settings.
# Usage: Rscript titanic.R PEER DATA DRAWS [OUT]. Prints steps per second of the sampling call; OUT receives the draws.
arguments <- commandArgs(trailingOnly = TRUE)
count <- as.numeric(arguments[3])
formula <- Survived ~ factor(Pclass) + Sex + Age + SibSp + Parch + Fare + Embarked
data <- na.omit(read.csv(arguments[2], na.strings = "")[all.vars(formula)])
x <- model.matrix(formula, data)
scale <- 2.39 / sqrt(ncol(x))
set.seed(1)

peers <- list(
  # From the mode, with the Laplace covariance and the optimal scale.
  metrop = function() {
    signed <- x * (1 - 2 * data$Survived)
    log_density <- function(beta) -sum(log1p(exp(signed %*% beta))) - sum(beta * beta) / 2
    mode <- optim(coef(glm(formula, binomial, data)), log_density, method = "BFGS", control = list(fnscale = -1))$par
    p <- drop(plogis(x %*% mode))
    factor <- t(chol(solve(crossprod(x * sqrt(p * (1 - p))) + diag(ncol(x)))))
    function() mcmc::metrop(log_density, mode, count, scale = scale * factor)$batch
  },
  MCMClogit = function() {
    loadNamespace("MCMCpack")
    function() MCMCpack::MCMClogit(formula, data, burnin = 200, mcmc = count, tune = scale, b0 = 0, B0 = 1)
  },
  # The intercept is a column, so that it has the same prior. The dense metric undoes the correlations.
  rstanarm = function() {
    loadNamespace("rstanarm")
    function() {
      as.matrix(rstanarm::stan_glm(
        y ~ 0 + x, binomial, data.frame(y = data$Survived, x = I(x)), prior = rstanarm::normal(0, 1), chains = 1, warmup = 1000,
        iter = 1000 + count, refresh = 0, mean_PPD = FALSE, adapt_delta = 0.8, control = list(metric = "dense_e")
      ))
    }
  }
)

sample <- peers[[arguments[1]]]()
seconds <- system.time(draws <- sample())[["elapsed"]]
if (length(arguments) > 3) saveRDS(matrix(draws, nrow(draws)), arguments[4], compress = FALSE)
cat(count / seconds, "\n")
