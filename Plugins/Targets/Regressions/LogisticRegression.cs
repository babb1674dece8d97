using Poise.Plugins.Targets.Formulas;
using Poise.Plugins.Targets.Kernels;

namespace Poise.Plugins.Targets.Regressions;

[Target("logistic-regression", Description = "A binary response whose log odds are linear in the predictors.")]
internal sealed class LogisticRegression : GeneralizedRegression<BernoulliFamily>
{
    [Option("The response's value that counts as success. By default 1, true, or the later of two labels in sorted order.")]
    public string? Success { get; init; }

    protected override double[] ReadResponse(ModelFrame frame, Series response, Remarks remarks)
    {
        var values = Values(frame, response);
        if (response.Levels is null && values.Distinct().Skip(2).Any())
        {
            frame.Require(response, value => value is 0 or 1, "A logistic regression needs a response with two values, such as 0 and 1.");
        }

        var category = frame.AsCategory(response);
        List<string> labels = [.. category.Levels!.Distinct(StringComparer.OrdinalIgnoreCase)];

        // Data with only successes, or only failures, still have a posterior under a proper prior.
        labels = labels.ConvertAll(label => label.ToUpperInvariant()) switch
        {
            ["0" or "1"] => ["0", "1"],
            ["FALSE" or "TRUE"] => ["false", "true"],
            _ => labels,
        };

        if (labels.Count != 2)
        {
            throw new InputException(
                "formula",
                $"the response {response.Label} needs two values, but has {labels.Count}: "
                + $"{string.Join(", ", labels.Take(12))}. Correct or group them.");
        }

        var success = labels.Find(label => label.Equals(Success ?? labels[1], StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException("success", $"\"{Success}\" is no value of {response.Label}. Choose \"{labels[0]}\" or \"{labels[1]}\".");
        remarks.Note($"{response.Label} = {success} counts as success.");
        var signs = category.Levels!.Select(level => level.Equals(success, StringComparison.OrdinalIgnoreCase) ? 1.0 : -1.0).ToArray();
        return Array.ConvertAll(Values(frame, category), level => signs[(int)level]);
    }
}
