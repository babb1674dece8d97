using Poise.Diagnostics;
using Poise.Hosting.Kinds.Sample;

namespace Poise.Tests.Support;

/// <summary>Made-up draws of one variable, by chain, and their diagnosis.</summary>
internal static class Series
{
    /// <summary>Standard normal margins, with this correlation between neighbours.</summary>
    public static double[][] Autoregression(int chains, int length, double phi, int seed)
    {
        var random = new RandomSource(seed);
        double[] Chain()
        {
            var x = random.NextNormal();
            return [.. Enumerable.Range(0, length)
                .Select(_ => x = (phi * x) + (Math.Sqrt(1 - (phi * phi)) * random.NextNormal()))];
        }

        return [.. Enumerable.Range(0, chains).Select(_ => Chain())];
    }

    public static double[][] Map(double[][] chains, Func<double, int, double> change) =>
        [.. chains.Select((chain, index) => chain.Select(x => change(x, index)).ToArray())];

    /// <summary>The variables are named v0, v1 and so on.</summary>
    public static (Diagnosis Summary, Remarks Remarks) Diagnose(params double[][][] variables)
    {
        var remarks = new Remarks();
        return (new Diagnoser(0.05, 0.05, 1).Diagnose(DrawsOf(variables), variables.Length, remarks, default), remarks);
    }

    public static (string Verdict, Diagnosis Summary, Remarks Remarks) Judge(params double[][][] variables)
    {
        var (summary, remarks) = Diagnose(variables);
        return (new Verdict(DrawsOf(variables), summary, remarks).Clause, summary, remarks);
    }

    private static Draws DrawsOf(double[][][] variables) => new(
        [.. variables.Select((_, i) => $"v{i}")],
        [.. variables[0].Select((chain, c) => chain.SelectMany((_, t) => variables.Select(x => x[c][t])).ToArray())]);
}
