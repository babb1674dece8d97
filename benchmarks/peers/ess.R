# Prints the smallest bulk ESS of the draws that titanic.R saved. It runs apart, so that it is not counted in the peer's time.
cat(min(suppressWarnings(apply(readRDS(commandArgs(trailingOnly = TRUE)[1]), 2, posterior::ess_bulk))), "\n")
