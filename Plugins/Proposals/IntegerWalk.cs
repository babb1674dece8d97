namespace Poise.Plugins.Proposals;

[Proposal("integer-walk", Description = "A step of whole numbers that is never zero, and now and then a long one.")]
internal sealed class IntegerWalk : IIntegerProposal
{
    // The tuned step suits the mode that the chain is in. Leaps, whose tail falls as 1/length, reach the others.
    private const double LeapShare = 0.1;

    public double Propose(Move move)
    {
        var stretch = move.Random.NextUniform() < LeapShare ? 1 / move.Random.NextUniform() : 0;
        move.Displace(move.Noise, Math.Max(move.StepSize, stretch * Math.Max(1, move.StepSize)));
        var hasMoved = false;
        for (var i = 0; i < move.Current.Length; i++)
        {
            var jump = Math.Round(move.Proposed[i] - move.Current[i]);
            move.Proposed[i] = move.Current[i] + jump;
            hasMoved |= jump != 0;
        }

        if (!hasMoved)
        {
            var coordinate = (int)(move.Random.NextUniform() * move.Current.Length);
            move.Proposed[coordinate] += Math.CopySign(1, move.Noise[coordinate]);
        }

        return 0;
    }
}
