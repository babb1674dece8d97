namespace Poise.Plugins.Proposals;

[Proposal("uniform-walk", Description = "A step that is uniform on a box around the current point.")]
internal sealed class UniformWalk : IRandomWalk
{
    public void DrawNoise(RandomSource random, Span<double> noise)
    {
        foreach (ref var value in noise)
        {
            value = Math.Sqrt(12) * (random.NextUniform() - 0.5);
        }
    }
}
