namespace Poise.Sampling;

/// <summary>What a kernel declares, read once. A proposal is described as the kernel that serves it.</summary>
internal sealed class Mover
{
    // The step size is the scale itself, in any dimension.
    private static readonly ScalingLaw Unscaled = ScalingLaw.RandomWalk with { StepPower = double.PositiveInfinity };

    public Mover(string name, IMover plugin)
    {
        (Name, Plugin) = (name, plugin);
        if (plugin is IKernel kernel)
        {
            (MovesReals, MovesIntegers) = (kernel.MovesReals, kernel.MovesIntegers);
            (NeedsGradient, Tunes) = (kernel.NeedsGradient, kernel.Tunes);
            Scaling = TunesScale ? kernel.Scaling : Unscaled;
            StatisticNames = [.. kernel.StatisticNames.Select(statistic => $"{statistic}__")];
        }
        else
        {
            // A proposal sees an integer as a staircase, which any can sample that follows no gradient.
            NeedsGradient = plugin is IGradientProposal;
            (MovesReals, MovesIntegers) = (plugin is not IIntegerProposal, !NeedsGradient);
            (Tunes, Scaling) = (Tunes.Moves, ((IProposal)plugin).Scaling);
        }
    }

    public string Name { get; }

    public IMover Plugin { get; }

    public bool NeedsGradient { get; }

    public bool MovesReals { get; }

    public bool MovesIntegers { get; }

    public Tunes Tunes { get; }

    public bool TunesScale => Tunes is Tunes.Moves or Tunes.Trajectories;

    public ScalingLaw Scaling { get; }

    /// <summary>The columns that it adds to each draw.</summary>
    public IReadOnlyList<string> StatisticNames { get; } = [];

    /// <summary>What is wrong with a kernel's declaration, if anything.</summary>
    public string? Fault()
    {
        static bool IsTaken(string name) => name is "__" or "lp__" or "chain__" or "iter__" or "draw__";
        static bool IsPlain(string name) => name.All(letter => letter == '_' || char.IsAsciiLetterOrDigit(letter));
        var misnamed = StatisticNames.FirstOrDefault(
            name => IsTaken(name) || !IsPlain(name) || StatisticNames.Count(name.Equals) > 1);
        return this switch
        {
            _ when misnamed is not null => $"cannot call a statistic \"{misnamed[..^2]}\". Give each a name of its "
                + "own, of letters, digits and _, other than lp, chain, iter and draw.",
            { MovesReals: false, MovesIntegers: false } => "moves neither reals nor integers. Declare which it moves.",
            { Tunes: Tunes.Trajectories, NeedsGradient: false } =>
                $"has trajectories tuned, which needs a gradient. Declare {nameof(IKernel.NeedsGradient)}.",
            _ => null,
        };
    }
}
