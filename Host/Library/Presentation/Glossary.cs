namespace Poise.Hosting.Presentation;

/// <summary>What the tables' columns mean.</summary>
internal static class Glossary
{
    /// <summary>Null for a column whose name says it all.</summary>
    public static string? Of(string column) => column switch
    {
        "mean" => "the mean of the draws",
        "sd" => "their standard deviation",
        "median" => "half of the draws lie below it",
        "q5" or "q95" => "the 5% and 95% quantiles: a 90% interval",
        "q2.5" or "q97.5" => "the 2.5% and 97.5% quantiles: a 95% interval",
        "ratio" => "the exponential of the median; 1 means no effect",
        "ratio_low" or "ratio_high" => "its 95% interval",
        "mcse_mean" => "the Monte Carlo standard error of the mean, which a longer run lowers",
        "rhat" => "R-hat, which is 1 when the chains agree and should be at most 1.01",
        "ess_bulk" or "ess_tail" =>
            "how many independent draws these are worth, for the centre and for the interval; 100 a chain will do",
        "mean_lower" or "mean_upper" => "the interval for the expected value",
        "lower" or "upper" => "the interval for a new observation",
        "elpd" or "se" => "the log density of each observation given the others, summed, and its standard error",
        "elpd_diff" or "se_diff" => "the elpd less the best fit's, and the standard error of that difference",
        "p_loo" => "the effective number of parameters",
        "high_k" => "observations whose Pareto k is too high for their part of the elpd to be trusted",
        "acceptance" => "the rule that accepts or rejects a move",
        "dimension" => "the number of parameters; inf is the limit",
        "scale" => "the size of a step, in units of the proposal's covariance; a random walk's step is scale/√d",
        "acceptance_rate" => "the share of moves accepted; for NUTS, the mean acceptance along a tree",
        "path_length" => "the length of a trajectory",
        "divergences" => "trajectories that flew off after warm-up; there should be none",
        "invalid_proposals" => "proposals rejected because their density was not a number",
        "mean_steps" => "leapfrog steps for each draw",
        "saturated" => "trees cut short by the depth limit",
        "e_bfmi" => "how freely the energy changes; it should be above 0.3",
        "rounds_mean" or "rounds_q99" or "rounds_max" =>
            "the factory's rounds in a step: mean, 99th percentile and most",
        "flips_mean" or "flips_q99" or "flips_max" => "the same for its coin flips",
        "ess_per_flip" => "effective draws for each coin flip",
        "target_rate" => "the acceptance rate that warm-up aimed for",
        "samples" => "the particles or draws in each estimate of the density",
        "noise_variance" => "the variance of the log of that estimate",
        "per_step" => "evaluations of the target in a step; a surrogate makes it less than 1",
        "ess_per_evaluation" or "ess_per_sample" => "effective draws for each evaluation, and for each of its samples",
        "reference" => "the hot end of a ladder: the prior or a wide Gaussian, or Gaussians at the modes found",
        "rungs" => "the temperatures of a ladder, the target's included",
        "swap_rate" => "the share of swaps accepted between neighbouring temperatures",
        "round_trips" => "states that went from the reference to the target and back, over all chains",
        "speed" => "the mean squared jump times the dimension, for each coordinate; more is better",
        "efficiency" => "the speed over that of Metropolis at its best",
        "scale_low" or "scale_high" or "rate_low" or "rate_high" => "95% intervals for the best scale and its rate",
        "at_edge" => "whether the best scale is an end of the grid, so that the optimum may lie beyond it",
        "theory_scale" or "theory_rate" => "the analyzer's optimum on a standard Gaussian",
        "esjd" => "the expected squared jump; more is better",
        "esjd_per_gradient" => "that jump for each gradient evaluated",
        "multi_ess" => "the multivariate effective sample size of one replication",
        "limit_rate" or "limit_speed" or "limit" => "the value for the diffusion that the chain tends to",
        "time" => "steps over the dimension",
        "autocorrelation" => "the correlation of the first coordinate with itself that much later",
        _ when column.StartsWith("time_", StringComparison.Ordinal) =>
            "the steps in which the autocorrelation of what it names falls by a factor e; fewer is better",
        _ => null,
    };
}
