using System.Globalization;
using Poise.Modeling.Definitions;

namespace Poise.Modeling;

/// <summary>
/// A target that is written in the words of <see cref="Language"/>, and gets its gradient, its constraints and its
/// predictions from them. One instance serves many threads.
/// </summary>
public abstract class Model
    : IPreparable, IGradientTarget, IConstrainedTarget, IDerivingTarget, ISplitTarget, IPredictiveTarget,
        IDescribedTarget
{
    private CompiledModel? _compiled;
    private object? _compiling;

    /// <summary>The data, if the model reads any.</summary>
    [Option("The data: a table, or scalars, arrays and matrices in Stan's JSON layout.")]
    public IDataSource? Data { get; init; }

    /// <summary>The sheet, when the data are a workbook.</summary>
    [Option("The sheet, when the data is a workbook that has several.")]
    public string? Sheet { get; init; }

    /// <inheritdoc/>
    public IReadOnlyList<Parameter> Parameters => Compiled.Parameters;

    /// <inheritdoc/>
    public IReadOnlyList<string> ConstrainedNames => Unknowns.Variables.Names;

    /// <inheritdoc/>
    public IReadOnlyList<string> DerivedNames => Reported.Names;

    /// <inheritdoc/>
    public bool HasProperPrior => Unknowns.Blocks.TrueForAll(block => block.Prior.IsProper);

    /// <inheritdoc/>
    public IReadOnlyList<string> Priors => field ??= Descriptions.Priors(Compiled.Definition);

    private CompiledModel Compiled => _compiled ?? Compile();

    private Unknowns Unknowns => Compiled.Definition.Unknowns;

    private Variables Reported => Compiled.Definition.Reports.Variables;

    /// <summary>
    /// Runs the definition and compiles it. Any other member does so too, if this has not been called.
    /// </summary>
    /// <exception cref="InputException">The definition or its data need changing.</exception>
    public virtual void Prepare(Remarks remarks) => Compile();

    /// <inheritdoc/>
    public double LogDensity(ReadOnlySpan<double> point) => Compiled.Density.Sum(point, []);

    /// <inheritdoc/>
    public double LogDensity(ReadOnlySpan<double> point, Span<double> gradient) =>
        Compiled.Density.Sum(point, gradient);

    /// <inheritdoc/>
    public double LogPrior(ReadOnlySpan<double> point, Span<double> gradient) => Compiled.Prior.Sum(point, gradient);

    /// <inheritdoc/>
    public void Constrain(ReadOnlySpan<double> point, Span<double> values) => Compiled.Values.Compute(point, values);

    /// <inheritdoc/>
    public void Unconstrain(ReadOnlySpan<double> values, Span<double> point) =>
        Compiled.Predictor.Unconstrain(values, point);

    /// <inheritdoc/>
    public void Derive(ReadOnlySpan<double> point, Span<double> derived) => Compiled.Reports.Compute(point, derived);

    /// <inheritdoc/>
    public void DrawPrior(RandomSource random, Span<double> point)
    {
        var values = new double[ConstrainedNames.Count];
        Compiled.Predictor.DrawPrior(random, values);
        Unconstrain(values, point);
    }

    /// <inheritdoc/>
    public IPredictor Predictor(IDataSource? data = null) =>
        data is null ? Compiled.Predictor : Compiled.PredictorOf(data);

    /// <inheritdoc/>
    public bool IsGroupEffect(string variable) =>
        Unknowns.Variables.GroupEffects.Contains(variable) || Reported.GroupEffects.Contains(variable);

    /// <inheritdoc/>
    public string? NonFiniteTerm(ReadOnlySpan<double> point) => Compiled.NonFiniteTerm(point);

    /// <summary>
    /// Declares the parameters and the observations. It runs once before sampling, and again for predictions, so it
    /// must say the same whenever it is given the same data.
    /// </summary>
    protected abstract void Define(ModelData data);

    /// <summary>What a message calls a line of the definition, or null to name no place.</summary>
    protected virtual string? Locate(string file, int line) =>
        string.Create(CultureInfo.InvariantCulture, $"{Path.GetFileName(file)}, line {line}");

    private CompiledModel Compile() => LazyInitializer.EnsureInitialized(
        ref _compiled, ref _compiling, () => new(new Runner(Define, Locate), Data?.InSheet(Sheet)));
}
