namespace Poise.Hosting;

/// <summary>An experiment with the type of its result.</summary>
/// <typeparam name="TResult">What running it gives.</typeparam>
public abstract record Experiment<TResult> : Experiment
    where TResult : ExperimentResult
{
    private protected Experiment()
    {
    }
}
