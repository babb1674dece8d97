using Poise.Sampling;
using Poise.Spaces;

namespace Poise.Hosting.Kinds.Sample.Predictions;

/// <summary>A target's predictor for one set of data, asked with whole draws, and blamed by name if it fails.</summary>
internal sealed class Observations
{
    private readonly Setting _setting;
    private readonly IPredictor _predictor;

    /// <exception cref="InputException">The model cannot predict these data.</exception>
    public Observations(Setting setting, Func<IPredictiveTarget, IPredictor>? ofNewData = null)
    {
        _setting = setting;
        var name = setting.Target.Name.Split('(')[0].ToLowerInvariant();
        var target = setting.Target.Plugin as IPredictiveTarget ?? throw new InputException(
            "",
            $"The target \"{name}\" does not say how its data arise, so it cannot predict them. "
            + "Fit a \"regression\" or a \"model\".");
        try
        {
            _predictor = ofNewData?.Invoke(target) ?? target.Predictor();
        }
        catch (Exception error) when (IsFault(error))
        {
            throw setting.Target.Threw(error);
        }

        Responses = _predictor.Responses;
        Values = [.. Responses.SelectMany(response => response.Values.ToArray())];
        (Cells, Units) = (new(Responses, byValue: true), new(Responses, byValue: false));
    }

    public IReadOnlyList<Response> Responses { get; }

    public double[] Values { get; }

    /// <summary>The places of <see cref="Values"/>, and of what is predicted.</summary>
    public ResponseIndex Cells { get; }

    /// <summary>The places of the log likelihoods.</summary>
    public ResponseIndex Units { get; }

    public bool AreKnown => !Array.Exists(Values, double.IsNaN);

    public bool HasOtherTerms => _predictor.HasOtherTerms;

    private int ParameterCount => _setting.Space.ReportedNames.Count;

    public void LogLikelihoods(ReadOnlySpan<double> draw, Span<double> values)
    {
        try
        {
            _predictor.LogLikelihoods(draw[..ParameterCount], values);
        }
        catch (Exception error) when (IsFault(error))
        {
            throw _setting.Target.Threw(error);
        }
    }

    public void Predict(ReadOnlySpan<double> draw, RandomSource random, Span<double> means, Span<double> values)
    {
        try
        {
            _predictor.Predict(draw[..ParameterCount], random, means, values);
        }
        catch (Exception error) when (IsFault(error))
        {
            throw _setting.Target.Threw(error);
        }
    }

    public void DrawPrior(RandomSource random, Span<double> draw)
    {
        try
        {
            _predictor.DrawPrior(random, draw[..ParameterCount]);
        }
        catch (Exception error) when (IsFault(error))
        {
            throw _setting.Target.Threw(error);
        }
    }

    private static bool IsFault(Exception error) => error is not InputException && Blame.IsPluginFault(error);
}
