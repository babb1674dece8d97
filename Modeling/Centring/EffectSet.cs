namespace Poise.Modeling.Centring;

/// <summary>Effects that change coordinates together: a single one, or a group that is turned to its axes.</summary>
/// <param name="Effects">The effects.</param>
/// <param name="Conditionals">One for each of them, or for each axis.</param>
/// <param name="Group">Their evidence.</param>
internal sealed record EffectSet(Effect[] Effects, Conditional[] Conditionals, GroupEvidence Group)
{
    /// <summary>Each effect's z, where the copy's inputs are u. It adds the log Jacobians of that.</summary>
    public Real[] Scores(GraphCopy copy, List<Real> logJacobians)
    {
        var (locations, scale) = Prior(copy);
        var scores = new Real[Effects.Length];
        foreach (var (k, conditional) in Conditionals.Index())
        {
            var gain = conditional.Gain(scale);
            var width = 1 / Sqrt(gain);
            scores[k] = width * (copy.Inputs[Effects[k].Coordinate] + (width * conditional.Shift(locations[k], scale)));
            logJacobians.Add((-0.5 * Log(gain)) + Log(Effects[k].IsCentred ? scale : Effects[k].Unit));
        }

        return Group.Turned(scores, undoes: true);
    }

    /// <summary>Writes each u, where the copy's inputs are the coordinates as written.</summary>
    public void WriteCoordinates(GraphCopy copy, Real[] point)
    {
        var (locations, scale) = Prior(copy);
        Real Score(Effect effect) => effect.IsCentred
            ? (copy.Inputs[effect.Coordinate] - copy.Of(effect.Location)) / scale
            : copy.Inputs[effect.Coordinate] / effect.Unit;
        foreach (var (k, score) in Group.Turned(Array.ConvertAll(Effects, Score)).Index())
        {
            var root = Sqrt(Conditionals[k].Gain(scale));
            point[Effects[k].Coordinate] = (root * score) - (Conditionals[k].Shift(locations[k], scale) / root);
        }
    }

    private (Real[] Locations, Real Scale) Prior(GraphCopy copy) =>
        (Group.Turned(Array.ConvertAll(Effects, effect => copy.Of(effect.Location))), Effects[0].Scale(copy.Of));
}
