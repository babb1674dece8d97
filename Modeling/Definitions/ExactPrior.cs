namespace Poise.Modeling.Definitions;

/// <summary>
/// Draws free coordinates from a definition's priors, each given those before it. It does not go by way of the values,
/// since a third of the draws from Beta(0.01, 0.01) round to 1, and half of those from Gamma(0.001, 0.001) to 0.
/// </summary>
internal sealed class ExactPrior(Definition definition)
{
    private readonly ThreadLocal<Interpreter> _interpreters = Interpreter.PerThread(definition.Graph);

    public void Draw(RandomSource random, Span<double> point)
    {
        var (interpreter, blocks) = (_interpreters.Value!, definition.Unknowns.Blocks);
        interpreter.Restart();
        for (var i = 0; i < blocks.Count; i++)
        {
            var free = interpreter.Inputs.AsSpan(definition.Unknowns.CoordinatesOf(i));
            if (interpreter.At(blocks[i].Prior.IsValid.Indicator) == 0)
            {
                free.Fill(double.NaN);
            }
            else
            {
                blocks[i].Prior.DrawFree(random, interpreter.At, free);
            }
        }

        interpreter.Inputs.CopyTo(point);
    }
}
