# rstanarm on its defaults, and the data that both sides fit.
# Usage: Rscript regressions.R data FOLDER, or Rscript regressions.R fit FORMULA DATA FAMILY.
# A fit prints its smallest bulk or tail ESS and the seconds of the fitting call, on one core.
arguments <- commandArgs(trailingOnly = TRUE)
set.seed(1)

if (arguments[1] == "data") {
  save <- function(data, name) write.csv(data, file.path(arguments[2], paste0(name, ".csv")), row.names = FALSE)
  save(lme4::sleepstudy, "sleepstudy")
  save(lme4::VerbAgg, "VerbAgg")
  save(head(lme4::InstEval, 10000), "InstEval")
  x <- matrix(round(rnorm(100000 * 20), 4), ncol = 20)
  save(data.frame(y = rbinom(nrow(x), 1, plogis(x %*% seq(-0.5, 0.5, length.out = 20))), x), "logistic")
} else {
  loadNamespace("rstanarm")
  data <- read.csv(arguments[3], stringsAsFactors = TRUE)
  fit <- if (grepl("|", arguments[2], fixed = TRUE)) rstanarm::stan_glmer else rstanarm::stan_glm
  seconds <- system.time(
    result <- fit(as.formula(arguments[2]), data = data, family = arguments[4], cores = 1, refresh = 0)
  )[["elapsed"]]
  ess <- apply(as.array(result), 3, function(draws) min(posterior::ess_bulk(draws), posterior::ess_tail(draws)))
  cat(min(ess), seconds, "\n")
}
