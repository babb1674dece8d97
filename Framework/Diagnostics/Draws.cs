namespace Poise;

/// <summary>The draws of one or more chains, held in memory.</summary>
public sealed class Draws
{
    private readonly IReadOnlyList<ReadOnlyMemory<double>> _chains;

    /// <param name="variables">The columns' names.</param>
    /// <param name="chains">For each chain, its draws one after another. All chains are equally long.</param>
    /// <param name="stride">How many of the run's draws each one stands for.</param>
    internal Draws(IReadOnlyList<string> variables, IReadOnlyList<ReadOnlyMemory<double>> chains, long stride = 1)
    {
        Variables = variables;
        _chains = chains;
        Stride = stride;
        Length = chains[0].Length / variables.Count;
    }

    /// <summary>The variables' names.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The number of chains.</summary>
    public int Chains => _chains.Count;

    /// <summary>The number of draws held for each chain.</summary>
    public int Length { get; }

    /// <summary>1 when every draw is held; k when the run was too long for memory and every k-th is.</summary>
    public long Stride { get; }

    /// <summary>One draw: a value for each variable. Both indices count from 0.</summary>
    public ReadOnlySpan<double> this[int chain, int draw] =>
        _chains[chain].Span.Slice(draw * Variables.Count, Variables.Count);

    /// <summary>A copy of one variable's draws, chain after chain.</summary>
    /// <exception cref="ArgumentException">There is no such variable.</exception>
    public double[] Of(string variable)
    {
        var index = Variables.ToList().IndexOf(variable);
        if (index < 0)
        {
            throw new ArgumentException(
                $"There is no variable \"{variable}\". {Wording.Suggest(variable, Variables)}", nameof(variable));
        }

        var values = new double[Chains * Length];
        CopyVariable(index, values);
        return values;
    }

    /// <summary>Writes one variable's draws, chain after chain.</summary>
    internal void CopyVariable(int variable, Span<double> values)
    {
        for (var chain = 0; chain < Chains; chain++)
        {
            CopyEvery(1, chain, variable, values.Slice(chain * Length, Length));
        }
    }

    /// <summary>At most so many of one variable's draws, evenly spread over all the chains.</summary>
    internal double[] Evenly(int variable, int most)
    {
        var total = Chains * Length;
        var values = new double[Math.Min(total, most)];
        for (var i = 0; i < values.Length; i++)
        {
            var (chain, draw) = Math.DivRem((int)((long)i * total / values.Length), Length);
            values[i] = this[chain, draw][variable];
        }

        return values;
    }

    /// <summary>Fills a span with every so many of one chain's draws of a variable, from the first on.</summary>
    internal void CopyEvery(int step, int chain, int variable, Span<double> values)
    {
        var rows = _chains[chain].Span;
        for (int i = 0, place = variable, stride = step * Variables.Count; i < values.Length; i++, place += stride)
        {
            values[i] = rows[place];
        }
    }
}
