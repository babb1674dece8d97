using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Poise.Modeling.Centring;
using Poise.Modeling.Definitions;

namespace Poise.Modeling;

/// <summary>
/// A target that is written in the words of <see cref="Language"/>, and gets its gradient, its constraints and its
/// predictions from them. One instance serves many threads.
/// </summary>
[SuppressMessage("Design", "CA1033", Justification = "Only the sampler calls these contracts.")]
public abstract class Model
    : IPreparable, IGradientTarget, IConstrainedTarget, IDerivingTarget, ISplitTarget, IPredictiveTarget,
        IDescribedTarget, IReparameterizingTarget
{
    private CompiledDefinition? _compiled;
    private object? _compiling;

    /// <summary>The data, if the model reads any.</summary>
    [Option("The data: a table, or scalars, arrays and matrices in Stan's JSON layout.")]
    public IDataSource? Data { get; init; }

    /// <summary>The sheet, when the data are a workbook.</summary>
    [Option("The sheet, when the data is a workbook that has several.")]
    public string? Sheet { get; init; }

    /// <inheritdoc/>
    public IReadOnlyList<Parameter> Parameters => Compiled.Parameters;

    IReadOnlyList<string> IConstrainedTarget.ConstrainedNames => Unknowns.Variables.Names;

    IReadOnlyList<string> IDerivingTarget.DerivedNames => Reported.Names;

    bool ISplitTarget.HasProperPrior => Unknowns.Blocks.TrueForAll(block => block.Prior.IsProper);

    IReadOnlyList<string> IDescribedTarget.Priors => Compiled.Priors;

    private CompiledDefinition Compiled =>
        _compiled ?? LazyInitializer.EnsureInitialized(ref _compiled, ref _compiling, Fresh);

    private Hierarchy Hierarchy => field?.Definition == Compiled.Definition ? field : field = new(Compiled.Definition);

    private Unknowns Unknowns => Compiled.Definition.Unknowns;

    private Variables Reported => Compiled.Definition.Reports.Variables;

    /// <summary>
    /// Runs the definition and compiles it, anew each time. Any other member does so too, if this has not been called.
    /// </summary>
    /// <exception cref="InputException">The definition or its data need changing.</exception>
    public virtual void Prepare(Remarks remarks)
    {
        _compiled = Fresh();
        _compiled.Definition.Remarks.Notes.ToList().ForEach(remarks.Note);
        _compiled.Definition.Remarks.Warnings.ToList().ForEach(remarks.Warn);
    }

    /// <inheritdoc/>
    public double LogDensity(ReadOnlySpan<double> point) => Compiled.Density.Sum(point, []);

    /// <inheritdoc/>
    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient) =>
        Compiled.Density.Sum(point, gradient);

    double ISplitTarget.LogPrior(ReadOnlySpan<double> point, Span<double> gradient) =>
        Compiled.Prior.Sum(point, gradient);

    void IConstrainedTarget.Constrain(ReadOnlySpan<double> point, Span<double> values) =>
        Compiled.Values.Compute(point, values);

    void IConstrainedTarget.Unconstrain(ReadOnlySpan<double> values, Span<double> point) =>
        Compiled.Predictor.Unconstrain(values, point);

    void IDerivingTarget.Derive(ReadOnlySpan<double> point, Span<double> derived) =>
        Compiled.Reports.Compute(point, derived);

    void ISplitTarget.DrawPrior(RandomSource random, Span<double> point) => Compiled.ExactPrior.Draw(random, point);

    bool ISplitTarget.TryDrawStart(RandomSource random, Span<double> point)
    {
        Compiled.RoughPrior.Draw(random, point);
        return true;
    }

    double[] IReparameterizingTarget.ChooseCoordinates(IReadOnlyList<double[]> points) =>
        points.Count == 0 ? [] : EvidenceGauge.Choose(Hierarchy, points);

    IConstrainedTarget IReparameterizingTarget.InCoordinates(double[] choice) =>
        new RecentredModel(this, Hierarchy, choice);

    IPredictor IPredictiveTarget.Predictor(IDataSource? data) =>
        data is null ? Compiled.Predictor : Compiled.On(data).Unchecked();

    IPredictor IPredictiveTarget.CheckedPredictor(IDataSource data, ReadOnlySpan<double> parameters, Remarks remarks) =>
        Compiled.On(data).Checked(parameters.ToArray(), remarks);

    bool IDescribedTarget.IsGroupEffect(string variable) =>
        Unknowns.Variables.GroupEffects.Contains(variable) || Reported.GroupEffects.Contains(variable);

    bool IDescribedTarget.IsBounded(string variable) => Compiled.Bounded.Contains(variable);

    string? IDescribedTarget.NonFiniteTerm(ReadOnlySpan<double> point) => Compiled.NonFiniteTerm(point);

    /// <summary>
    /// Declares the parameters and the observations. It runs once before sampling, and again for predictions, so it
    /// must say the same whenever it is given the same data.
    /// </summary>
    protected abstract void Define(ModelData data);

    /// <summary>What a message calls a line of the definition, or null to name no place.</summary>
    protected virtual string? Locate(string file, int line) =>
        string.Create(CultureInfo.InvariantCulture, $"{Path.GetFileName(file)}, line {line}");

    /// <summary>Carries out one run of the definition. An override may do so on another thread, and wait.</summary>
    protected virtual void Execute(Action run) => run();

    private CompiledDefinition Fresh() => new(new Runner(Define, Locate, Execute), Data?.InSheet(Sheet));
}
