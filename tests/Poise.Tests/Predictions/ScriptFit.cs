using Poise.Modeling;

namespace Poise.Tests.Predictions;

/// <summary>A model with made-up parameters, which predicts without being sampled.</summary>
internal sealed class ScriptFit(Action<ModelData> define, object columns, params double[] parameters)
{
    public LambdaModel Model { get; } = new(define, DataSource.FromArrays(columns));

    /// <summary>What it said of the last data that it predicted.</summary>
    public Remarks Remarks { get; private set; } = new();

    public IPredictor On(object? columns) => columns is null
        ? Model.Predictor()
        : ((IPredictiveTarget)Model).CheckedPredictor(DataSource.FromArrays(columns), parameters, Remarks = new());

    public double[] Means(object? columns)
    {
        var predictor = On(columns);
        var means = new double[predictor.Responses.Sum(response => response.Values.Length)];
        predictor.Predict(parameters, new RandomSource(1), means, []);
        return means;
    }

    public Remarks Prepared()
    {
        var remarks = new Remarks();
        Model.Prepare(remarks);
        return remarks;
    }
}
