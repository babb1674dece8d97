using Poise.Plugins.Regression.Formulas;
using Poise.Plugins.Regression.Regressions.Checks;
using Poise.Plugins.Regression.Regressions.Families;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions.Multilevel;

/// <summary>A regression's data, priors and rough fit, once they are known to give a posterior.</summary>
internal sealed class CheckedModel
{
    public CheckedModel(Formula formula, IDataSource data, Family family, PriorOptions given, Remarks remarks)
    {
        Family = family;
        var frame = new ModelFrame(
            formula,
            data,
            Naming.R,
            remarks,
            all => family.InformativeRows(all, remarks),
            all => Weighted(all, remarks));
        Outcome = family.Read(frame, ReadWeights(frame));
        Design = new(frame, Outcome);
        Blocks = [.. formula.Groups.Select(term => new Block(frame, term, Design.Rows))];
        Blocks.ToList().ForEach(block => CheckGroups(block, remarks));
        Layout = new(Design.Matrix.Names, family, Blocks);
        Priors = new(Design, family, Blocks, given);

        var prior = Priors.Coefficients;
        var isCollinear = Collinearity.Check(Design, prior, remarks);
        var rows = family.Rows(Design, prior);
        Separation.Check(Design, rows, prior, isCollinear, remarks);
        if (family.HasSigma)
        {
            ExactFit.Check(Design, prior);
        }

        Mode Fit(Design design) => family.HasSigma
            ? new GaussianMode(design, prior, new ExponentialPrior(Priors.ScaleOf(Family.Sigma))).Find()
            : new NewtonMode(design, prior, rows).Find();
        Mode = Fit(Design);
        new InfluenceCheck(Design, prior, Mode, Fit) { IsRobust = family is StudentT }.Run(remarks);
        PriorCheck.Run(Design, prior, Mode, isCollinear, remarks);
        Pilot = new(Design, Blocks, Priors, rows, Mode);
        if (family.HasSigma && Pilot.IsExact)
        {
            throw new InputException(
                "formula",
                "fits the response exactly within its groups, so the data say nothing of sigma. "
                + "If the response belongs to the group, keep one row for each and drop the group term.");
        }

        new ScaleCheck(Design, Priors, Pilot, remarks).Run(family, rows);
    }

    public Family Family { get; }

    public Outcome Outcome { get; }

    public Design Design { get; }

    public IReadOnlyList<Block> Blocks { get; }

    public Layout Layout { get; }

    public Priors Priors { get; }

    /// <summary>Of the model without its group terms.</summary>
    public Mode Mode { get; }

    public PilotFit Pilot { get; }

    public static double[]? ReadWeights(ModelFrame frame)
    {
        if (frame.Formula.Weights is not { } weights)
        {
            return null;
        }

        frame.Require(frame[weights], weight => weight >= 0, "A weight is a number, 0 or more.");
        return frame[weights].On(frame.Rows);
    }

    private static int[] Weighted(ModelFrame frame, Remarks remarks) =>
        frame.Formula.Weights is { } variable && frame[variable] is { Levels: null } weights
            ? Responses.Without(frame, row => weights[row] == 0, "a weight of 0", remarks)
            : frame.Rows;

    private void CheckGroups(Block block, Remarks remarks)
    {
        if (block.Count == 1)
        {
            throw new InputException(
                "formula",
                $"{block.Label} has only one group in the rows used, so nothing can vary by it. Leave it out.");
        }

        if (Family.HasSigma && block.Count >= Design.Size && block.Matrix.HasIntercept)
        {
            remarks.Warn(
                $"Every row is a group of its own in {block.Label}, so only the priors tell its sd from sigma. "
                + "Leave the term out, or group by another column.");
        }
    }
}
