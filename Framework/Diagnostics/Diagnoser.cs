namespace Poise.Diagnostics;

/// <summary>Turns draws into a <see cref="Diagnosis"/>.</summary>
/// <param name="Precision">The relative precision that the required ESS is for.</param>
/// <param name="Alpha">One minus its confidence level.</param>
/// <param name="Threads">How many variables are worked on at once; the result does not depend on it.</param>
internal sealed record Diagnoser(double Precision, double Alpha, int Threads)
{
    // Each thread's buffers are some forty bytes a draw.
    private const int MostThreads = 8;

    /// <summary>The indices of parameters that others determine, which the multivariate ESS leaves out.</summary>
    public IReadOnlyList<int> Redundant { get; init; } = [];

    /// <summary>The indices of parameters that are integers.</summary>
    public IReadOnlyList<int> Integers { get; init; } = [];

    /// <summary>The indices of variables that have two finite bounds.</summary>
    public IReadOnlyList<int> Bounded { get; init; } = [];

    /// <summary>
    /// Whether the parameters are known to have been sampled, as a run's are. In a file any may be fixed.
    /// </summary>
    public bool AreRolesKnown { get; init; }

    /// <summary>Where the draws are a selection, each chain's batches of all its parameters' draws.</summary>
    public IReadOnlyList<Batches>? AllDraws { get; init; }

    /// <param name="draws">At least one draw.</param>
    /// <param name="parameters">How many of the leading variables the multivariate ESS covers.</param>
    /// <param name="remarks">Receives the warnings.</param>
    /// <param name="cancellation">Stops between variables.</param>
    public Diagnosis Diagnose(Draws draws, int parameters, Remarks remarks, CancellationToken cancellation)
    {
        var summaries = new VariableSummary[draws.Variables.Count];
        var scores = new NormalScores(draws.Chains, draws.Length);
        var summarizers = new VariableSummarizer?[Math.Min(Threads, MostThreads)];
        HashSet<int> redundant = [.. Redundant], integers = [.. Integers], bounded = [.. Bounded];
        void Summarize(int worker, int variable, CancellationToken _)
        {
            var isSampled = AreRolesKnown && variable < parameters && !redundant.Contains(variable);
            var role = !isSampled ? Role.Other : integers.Contains(variable) ? Role.Integer : Role.Real;
            var summarizer = summarizers[worker] ??= new(draws, scores);
            summaries[variable] = summarizer.Summarize(variable, role, bounded.Contains(variable));
        }

        Workers.Run(summaries.Length, summarizers.Length, Summarize, cancellation);
        new DiagnosticWarnings(draws, summaries, remarks).AddAll(AreRolesKnown);

        var (ess, covered) = Multivariate(draws, [.. summaries.Take(parameters)], remarks, cancellation);
        return new()
        {
            Variables = summaries,
            MultivariateEss = ess,
            RequiredEss = covered == 0 ? double.NaN : MultivariateEss.Required(covered, Precision, Alpha),
            Precision = Precision,
            Alpha = Alpha,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static BatchSums Accumulate(Draws draws, int chain, int[] variables, VariableSummary[] summaries)
    {
        var sums = new BatchSums(variables.Length, capacity: 2048);
        var point = new double[variables.Length];
        for (int start = 0, end = 0; start < draws.Length; start = end)
        {
            var draw = draws[chain, start];
            while (++end < draws.Length && draws[chain, end][0] == draw[0] && draws[chain, end].SequenceEqual(draw))
            {
            }

            for (var i = 0; i < point.Length; i++)
            {
                var summary = summaries[variables[i]];
                point[i] = (draw[variables[i]] - summary.Mean) / summary.StandardDeviation;
            }

            sums.Add(point, end - start);
        }

        return sums;
    }

    private (double Ess, int Covered) Multivariate(
        Draws draws, VariableSummary[] summaries, Remarks remarks, CancellationToken cancellation)
    {
        int[] varying =
            [.. Enumerable.Range(0, summaries.Length).Except(Redundant).Where(i => summaries[i].StandardDeviation > 0)];
        if (Array.Exists(summaries, summary => summary.StuckChains is not null))
        {
            return (double.NaN, varying.Length);
        }

        if (varying.Length is 0 or > MultivariateEss.MostVariables)
        {
            remarks.Note(
                $"The ESS is given for each variable alone: the multivariate ESS is computed for 1 to "
                + $"{MultivariateEss.MostVariables} varying variables, and here are {Wording.Count(varying.Length)}.");
            return (double.NaN, varying.Length);
        }

        var chains = new BatchSums[draws.Chains];
        Workers.Run(
            chains.Length,
            Threads,
            (_, chain, _) => chains[chain] = Accumulate(draws, chain, varying, summaries),
            cancellation);
        var batches = AllDraws?.Select(all => all.Standardized(varying, summaries))
            ?? chains.Select(chain => chain.Batches);
        var ess = MultivariateEss.Of([.. chains.Select(chain => chain.Moments)], [.. batches]);
        if (ess.Independent.Count < varying.Length)
        {
            var dependent = Enumerable.Range(0, varying.Length).Except(ess.Independent)
                .Select(i => summaries[varying[i]].Variable);
            remarks.Warn(
                $"The draws are rank-deficient (rank {ess.Independent.Count} of {varying.Length}): "
                + $"earlier variables determine {Wording.List(dependent)} linearly, "
                + "to five digits. The multivariate ESS covers the others; each variable's own results stand. "
                + "Unless they are meant to be such functions, look for parameters that the data cannot tell apart.");
        }

        if (double.IsNaN(ess.Value))
        {
            remarks.Note(
                "The ESS is given for each variable alone: the multivariate ESS of "
                + $"{Wording.Count(ess.Independent.Count, "variable")} takes longer chains to estimate.");
        }

        return (ess.Value, ess.Independent.Count);
    }
}
