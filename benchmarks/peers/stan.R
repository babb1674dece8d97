# rstan on one of the programs in stan/, which is compiled once into the folder CACHE. Prints a CSV table.
# Usage: Rscript stan.R MODEL DATA.json CACHE sample DRAWS SEED...   its defaults, the chains one after another
#        Rscript stan.R MODEL DATA.json CACHE gradient ROUNDS        the time of one gradient
arguments <- commandArgs(trailingOnly = TRUE)
here <- dirname(sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)))
name <- arguments[1]
data <- jsonlite::fromJSON(arguments[2])
numbers <- as.numeric(arguments[-(1:4)])
suppressMessages(library(rstan))

compiled <- function() {
  code <- readLines(file.path(here, "stan", paste0(name, ".stan")))
  path <- file.path(arguments[3], paste0(name, ".rds"))
  if (file.exists(path) && identical((kept <- readRDS(path))$code, code)) return(kept)

  # Not -march=native, with which three of the programs crash.
  flags <- tempfile()
  writeLines("CXX14FLAGS = -O3 -w", flags)
  Sys.setenv(R_MAKEVARS_USER = flags)
  boost <- if (dir.exists("/usr/include/boost")) "/usr/include"
  time <- system.time(model <- stan_model(model_code = paste(code, collapse = "\n"), boost_lib = boost))
  # Processor time, so that other work on the machine does not count against Stan.
  made <- list(code = code, model = model, seconds = sum(time[c("user.self", "sys.self", "user.child", "sys.child")]))
  dir.create(arguments[3], showWarnings = FALSE, recursive = TRUE)
  saveRDS(made, path)
  made
}

fit <- function(...) suppressWarnings(sampling(program$model, data, refresh = 0, cores = 1, ...))
total <- function(result, column, with_warmup) {
  sum(vapply(get_sampler_params(result, inc_warmup = with_warmup), function(chain) sum(chain[, column]), 0))
}

# ESS is the smallest, bulk or tail, of the variables that have reference moments.
sample_row <- function(seed, draws) {
  result <- fit(seed = seed, warmup = 1000, iter = 1000 + draws)
  kept <- as.array(result)[, , jsonlite::fromJSON(file.path(here, "../models/variables.json"))[[name]]]
  seconds <- colSums(get_elapsed_time(result))
  steps <- total(result, "n_leapfrog__", TRUE)
  data.frame(
    seed = seed,
    ess = round(suppressWarnings(min(apply(kept, 3, posterior::ess_bulk), apply(kept, 3, posterior::ess_tail)))),
    leapfrog_steps = steps, divergences = total(result, "divergent__", FALSE),
    warmup_seconds = seconds[[1]], sampling_seconds = seconds[[2]], step_ns = round(1e9 * sum(seconds) / steps)
  )
}

# Long static trajectories of tiny steps from a posterior draw: nearly all of their time is the gradient's.
gradient_rows <- function(rounds) {
  start <- lapply(extract(fit(seed = 1, chains = 1, warmup = 100, iter = 102)), function(x) as.matrix(x)[1, ])
  steps <- 1000
  seconds_each <- function(count) {
    control <- list(adapt_engaged = FALSE, stepsize = 2^-20, int_time = steps * 2^-20)
    static <- fit(algorithm = "HMC", chains = 1, warmup = 0, iter = count, init = list(start), control = control)
    sum(get_elapsed_time(static)) / (count * (steps + 1))
  }
  count <- max(2, round(0.2 / (steps * seconds_each(2))))
  data.frame(gradient_ns = round(1e9 * replicate(rounds, seconds_each(count))))
}

program <- compiled()
rows <- switch(arguments[4],
  sample = do.call(rbind, lapply(numbers[-1], sample_row, draws = numbers[1])),
  gradient = gradient_rows(numbers[1])
)
write.csv(cbind(model = name, rows, compile_seconds = program$seconds), stdout(), row.names = FALSE, quote = FALSE)
