namespace Poise.Plugins.Proposals;

[Proposal("student-t-walk", Description = "A step with independent Student-t coordinates, "
    + "whose rare long jumps suit heavy tails.")]
internal sealed class StudentWalk : IRandomWalk
{
    [Option("The degrees of freedom. The scaling theory needs a finite variance.", Above = 2)]
    public double Df { get; init; } = 5;

    public void DrawNoise(RandomSource random, Span<double> noise)
    {
        random.FillNormal(noise);
        foreach (ref var value in noise)
        {
            value *= Math.Sqrt((Df - 2) / (2 * random.NextGamma(Df / 2)));
        }
    }
}
