namespace Poise.Modeling;

/// <summary>A model whose definition is a lambda.</summary>
public sealed class LambdaModel : Model
{
    private readonly Action<ModelData> _define;

    /// <summary>A model that reads no data, or has them in its lambda.</summary>
    public LambdaModel(Action define) => _define = _ => define();

    /// <summary>A model that reads its data by name, and so can predict new data.</summary>
    public LambdaModel(Action<ModelData> define, IDataSource? data = null) => (_define, Data) = (define, data);

    /// <inheritdoc/>
    protected override void Define(ModelData data) => _define(data);
}
