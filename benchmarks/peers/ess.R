# Prints the smallest bulk or tail ESS of the draws that titanic.R saved. It runs apart, so that it is not in the peer's time.
ess <- function(draws) min(posterior::ess_bulk(draws), posterior::ess_tail(draws))
cat(min(suppressWarnings(apply(readRDS(commandArgs(trailingOnly = TRUE)[1]), 2, ess))), "\n")
