namespace Poise.Convergence.Simulation;

/// <summary>Draws by the plainest exact methods, which share no code with the densities that are fitted.</summary>
internal static class Variates
{
    public static double Uniform(this RandomSource random, double lower, double upper) =>
        lower + ((upper - lower) * random.NextUniform());

    public static double LogUniform(this RandomSource random, double lower, double upper) =>
        Math.Exp(random.Uniform(Math.Log(lower), Math.Log(upper)));

    public static double Normal(this RandomSource random, double mean, double sd) => mean + (sd * random.NextNormal());

    /// <summary>The arrivals of a process of rate 1 by the time <paramref name="mean"/>.</summary>
    public static double Poisson(this RandomSource random, double mean)
    {
        var count = 0;
        for (var time = random.NextExponential(); time < mean; time += random.NextExponential())
        {
            count++;
        }

        return count;
    }

    public static double BinomialLogit(this RandomSource random, int trials, double logit) =>
        Enumerable.Range(0, trials).Count(_ => random.NextUniform() < 1 / (1 + Math.Exp(-logit)));

    public static double[] Dirichlet(this RandomSource random, params double[] concentrations)
    {
        var gammas = Array.ConvertAll(concentrations, random.NextGamma);
        var total = gammas.Sum();
        return Array.ConvertAll(gammas, gamma => gamma / total);
    }

    /// <summary>An index from 0.</summary>
    public static int Categorical(this RandomSource random, params double[] chances)
    {
        var (index, left) = (0, random.NextUniform());
        while (index < chances.Length - 1 && left >= chances[index])
        {
            left -= chances[index++];
        }

        return index;
    }
}
