namespace Poise.Plugins.Targets.Synthetic;

internal enum ComponentFamily
{
    Normal,
    Logistic,
    StudentT,
    NormalMixture,
}

/// <summary>A density on the line: a standard family, shifted and stretched.</summary>
internal sealed class ProductComponent : IPreparable
{
    private double _degrees;
    private (double Weight, double Mean, double Sd, double LogHeight)[] _normals = [];

    [Option("The family.", Shorthand = true)]
    public ComponentFamily Type { get; init; }

    [Option("The shift.")]
    public double Location { get; init; }

    [Option("The stretch; for a normal, its standard deviation.", Above = 0)]
    public double Scale { get; init; } = 1;

    [Option("For student-t, the degrees of freedom; 5 by default.", Above = 0)]
    public double? Df { get; init; }

    [Option("For normal-mixture, the means; [-1, 1] by default.")]
    public IReadOnlyList<double>? Means { get; init; }

    [Option("For normal-mixture, the standard deviations; 1 by default.", Above = 0)]
    public IReadOnlyList<double>? Sds { get; init; }

    [Option("For normal-mixture, the relative weights; equal by default.", Above = 0)]
    public IReadOnlyList<double>? Weights { get; init; }

    public void Prepare(Remarks remarks)
    {
        if (Df is not null && Type != ComponentFamily.StudentT)
        {
            throw new InputException("df", "applies only to \"student-t\". Set the type, or remove it.");
        }

        if ((Means ?? Sds ?? Weights) is not null && Type != ComponentFamily.NormalMixture)
        {
            throw new InputException(
                "type", "must be \"normal-mixture\" for \"means\", \"sds\" and \"weights\" to apply.");
        }

        var means = Means ?? [-1, 1];
        IReadOnlyList<double> OnePerMean(IReadOnlyList<double>? values, string option) =>
            values is null ? [.. means.Select(_ => 1.0)]
            : values.Count == means.Count ? values
            : throw new InputException(
                option, $"has {values.Count} values for {means.Count} means. Give one for each.");
        var (sds, weights) = (OnePerMean(Sds, "sds"), OnePerMean(Weights, "weights"));
        _normals =
            [.. means.Select((mean, i) => (weights[i] / weights.Sum(), mean, sds[i], Math.Log(weights[i] / sds[i])))];
        _degrees = Df ?? 5;
    }

    public double LogDensity(double x, out double score)
    {
        var z = (x - Location) / Scale;
        var (logDensity, slope) = Type switch
        {
            ComponentFamily.Normal => (-z * z / 2, -z),
            ComponentFamily.Logistic => Logistic(z),
            ComponentFamily.StudentT =>
                (-(_degrees + 1) / 2 * Math.Log(1 + (z * z / _degrees)), -(_degrees + 1) * z / (_degrees + (z * z))),
            _ => Mixture(z),
        };
        score = slope / Scale;
        return logDensity;
    }

    public double Draw(RandomSource random) => Location + (Scale * Type switch
    {
        ComponentFamily.Normal => random.NextNormal(),
        ComponentFamily.Logistic => Math.Log(random.NextExponential() / random.NextExponential()),
        ComponentFamily.StudentT => random.NextNormal() * Math.Sqrt(_degrees / (2 * random.NextGamma(_degrees / 2))),
        _ => DrawMixture(random),
    });

    private static (double, double) Logistic(double z)
    {
        var odds = Math.Exp(-Math.Abs(z));
        return (-Math.Abs(z) - (2 * Math.Log(1 + odds)), Math.CopySign((1 - odds) / (1 + odds), -z));
    }

    private (double, double) Mixture(double z)
    {
        double largest = double.NegativeInfinity, total = 0, slope = 0;
        foreach (var (_, mean, sd, logHeight) in _normals)
        {
            largest = Math.Max(largest, logHeight - ((z - mean) * (z - mean) / (2 * sd * sd)));
        }

        foreach (var (_, mean, sd, logHeight) in _normals)
        {
            var share = Math.Exp(logHeight - ((z - mean) * (z - mean) / (2 * sd * sd)) - largest);
            total += share;
            slope -= share * (z - mean) / (sd * sd);
        }

        return (largest + Math.Log(total), slope / total);
    }

    private double DrawMixture(RandomSource random)
    {
        var (remaining, chosen) = (random.NextUniform(), 0);
        while (chosen < _normals.Length - 1 && (remaining -= _normals[chosen].Weight) > 0)
        {
            chosen++;
        }

        return _normals[chosen].Mean + (_normals[chosen].Sd * random.NextNormal());
    }
}
