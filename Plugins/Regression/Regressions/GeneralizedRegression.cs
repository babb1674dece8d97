using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Poise.Plugins.Regression.Kernels;
using Poise.Plugins.Regression.Regressions.Checks;
using Poise.Plugins.Regression.Regressions.Fitting;

namespace Poise.Plugins.Regression.Regressions;

/// <summary>A generalised linear model with its canonical link.</summary>
internal abstract class GeneralizedRegression<TFamily>(IRowModel rows) : Regression
    where TFamily : struct, IFamily
{
    private BlockedDesign _design = null!;

    // What the rows of zeros that fill up the design add to the log likelihood.
    private double _filler;

    protected override bool HasRatios => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double LogDensity(ReadOnlySpan<double> point, Span<double> gradient) =>
        GlmKernel.LogLikelihood<TFamily>(_design, point, gradient) - _filler + Prior.LogDensity(point, gradient);

    protected override void CheckPosterior(Design design, bool isCollinear, Remarks remarks) =>
        Separation.Check(design, rows, Prior, isCollinear, remarks);

    protected override Mode FindMode(Design design) => new NewtonMode(design, Prior, rows).Find();

    protected override IReadOnlyList<Parameter> Keep(Design design, Mode mode, Remarks remarks)
    {
        _design = new(design, TFamily.Code);
        _filler = _design.FillerRows * LogLikelihoodOfZeros();
        return [];
    }

    private static double LogLikelihoodOfZeros()
    {
        Vector256<double> sum = default, product = Vector256<double>.One;
        TFamily.Add<NarrowBlock>(default, default, ref sum, ref product);
        return (Vector256.Sum(sum) - (Vector256<double>.Count * Math.Log(product[0]))) / BlockedDesign.BlockRows;
    }
}
