using System.Runtime.Intrinsics;
using Poise.Plugins.Regression.FastDensities;

namespace Poise.Plugins.Regression.Families;

/// <summary>Successes in trials, written in any of R's three ways.</summary>
/// <param name="success">The label of a success, if the user chose one.</param>
internal sealed class BinomialFamily(string? success) : Family
{
    private const string Forms = "A binomial response has two values, or is cbind(successes, failures), "
        + "or a share with its trials as \"weights\".";

    // A share may have been rounded to two decimals, as long as one count is clearly the nearest.
    private const double ShareRounding = 0.0051, MostCountRounding = 0.25;

    public override string Title => "Binomial regression";

    public override Link Link => Link.Logit;

    public override bool IsDiscrete => true;

    protected override string CureForScatter =>
        "Give each row an effect of its own: add (1 | id) to the formula, with a column id that numbers the rows.";

    /// <summary>1 for a success and 0 for a failure.</summary>
    /// <param name="frame">The data.</param>
    /// <param name="chosen">The label that the user chose, if any.</param>
    /// <param name="rule">What to say of a response with other numbers.</param>
    public static Outcome OfLabels(DataFrame frame, string? chosen, string rule)
    {
        var response = Responses.Of(frame);
        if (response.Levels is null && response.On(frame.Rows).Distinct().Skip(2).Any())
        {
            frame.Require(response, value => value is 0 or 1, rule);
        }

        var category = frame.AsCategory(response);
        List<string> labels =
            [.. category.Levels!.Select(level => level.Name).Distinct(StringComparer.OrdinalIgnoreCase)];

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
                + $"{Phrases.List(labels)}. Correct or group them.");
        }

        var success = labels.Find(label => label.Equals(chosen ?? labels[1], StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                "success", $"\"{chosen}\" is no value of {response.Label}. Choose \"{labels[0]}\" or \"{labels[1]}\".");
        var values =
            category.MapLevels(level => level.Name.Equals(success, StringComparison.OrdinalIgnoreCase) ? 1 : 0);
        return new(values.On(frame.Rows))
        {
            Labels = (labels.Find(label => label != success)!, success),
            Note = $"{response.Label} = {success} counts as success.",
        };
    }

    public override int[] InformativeRows(DataFrame frame, Remarks remarks) =>
        frame.Columns(frame.Formula.Response) is [var successes, var failures]
            ? Responses.Without(frame, row => successes[row] == 0 && failures[row] == 0, "no trials", remarks)
            : frame.Rows;

    public override Outcome Read(DataFrame frame, double[]? weights)
    {
        var columns = frame.Columns(frame.Formula.Response);
        var isShare = columns is [{ Levels: null } only] && frame.Rows.Any(row => only[row] is > 0 and < 1);
        if (success is not null && (isShare || columns.Count > 1))
        {
            throw new InputException("success", "chooses between two labels, and the response has none. Leave it out.");
        }

        return columns switch
        {
            [var successes, var failures] => OfCounts(frame, successes, failures) with { Weights = weights },
            [var shares] when isShare => OfShares(frame, shares, weights),
            [_] => base.Read(frame, weights),
            _ => throw new InputException("formula", $"the response has {columns.Count} columns. {Forms}"),
        };
    }

    public override Outcome ReadLike(Outcome training, DataFrame frame, double[]? weights)
    {
        if (training.Labels is not var (failure, label))
        {
            return training.AreWeightsTrials ? OfShares(frame, Responses.Of(frame), weights) : Read(frame, weights);
        }

        // New rows may all have one label.
        var values = frame.AsCategory(Responses.Of(frame)).MapLevels(level => level.Name switch
        {
            var name when name.Equals(label, StringComparison.OrdinalIgnoreCase) => 1,
            var name when name.Equals(failure, StringComparison.OrdinalIgnoreCase) => 0,
            _ => double.NaN,
        });
        return new(values.On(frame.Rows)) { Weights = weights };
    }

    public override double[] Observed(double[] values, double[] trials) =>
        [.. values.Zip(trials, (share, count) => Math.Round(share * count))];

    public override double Start(double response) => Math.Log((response + 0.25) / (1.25 - response));

    public override (double LogLikelihood, double Score, double Information) At(double predictor, double response)
    {
        // In terms of the less likely outcome, whose chance keeps its digits.
        var odds = Math.Exp(-Math.Abs(predictor));
        var (chance, share) = (odds / (1 + odds), predictor < 0 ? response : 1 - response);
        return (
            (-share * Math.Abs(predictor)) - Math.Log(1 + odds),
            predictor < 0 ? share - chance : chance - share,
            chance / (1 + odds));
    }

    public override int OpenSide(double response) => (response == 1 ? 1 : 0) - (response == 0 ? 1 : 0);

    public override bool ShowsScatter(Design design) => design.Trials.Any(trials => trials != 1);

    public override VectorDistribution Likelihood(Vector predictors, Real[] parameters, double[] trials) =>
        Language.BinomialLogit(trials, predictors);

    public override IFastDensity FastDensity(Design design, PriorSet priors) =>
        new TiledDensity<Tiles>(design, priors.Coefficients);

    protected override Outcome Read(DataFrame frame) => OfLabels(frame, success, Forms);

    private static Outcome OfCounts(DataFrame frame, Series successes, Series failures)
    {
        const string Rule = "Successes and failures are whole numbers, 0 or more.";
        frame.Require(successes, Responses.IsCount, Rule);
        frame.Require(failures, Responses.IsCount, Rule);
        var trials = Array.ConvertAll(frame.Rows, row => successes[row] + failures[row]);
        return new([.. frame.Rows.Select((row, i) => successes[row] / Math.Max(1, trials[i]))])
        {
            Trials = trials,
            Note = $"{successes.Label} counts the successes, and {failures.Label} the failures.",
        };
    }

    private static Outcome OfShares(DataFrame frame, Series shares, double[]? trials)
    {
        frame.Require(shares, share => share is 0 or 1 || (trials is not null && share is > 0 and < 1), Forms);
        var weights = frame[frame.Formula.Weights!];
        frame.Require(weights, Responses.IsCount, "The weight of a share is its number of trials, a whole number.");
        double Rounded(int row)
        {
            var count = shares[row] * weights[row];
            return Math.Abs(count - Math.Round(count)) <= Math.Min(MostCountRounding, ShareRounding * weights[row])
                ? Math.Round(count) / Math.Max(1, weights[row])
                : throw frame.Refusal(shares, row, $"That is no whole number of {weights[row]} trials. {Forms}");
        }

        return new(Array.ConvertAll(frame.Rows, Rounded))
        {
            Trials = trials,
            AreWeightsTrials = true,
            Note = $"{shares.Label} is the share of successes in {weights.Label} trials.",
        };
    }

    /// <summary>
    /// The response is coded ±1. With m = response·predictor, a row's log likelihood is min(m, 0) − log(1 + e^(−|m|)).
    /// </summary>
    internal readonly struct Tiles : ITileLikelihood
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Add<T>(in T predictor, in T response, ref Vector256<double> sum, ref Vector256<double> product)
            where T : struct, ITile<T>
        {
            var margin = predictor * response;
            sum += T.Min(default, margin).Sum;
            var odds = VectorExp.InRange(T.Max(T.Negative(margin), T.All(-VectorExp.Range)));
            var total = odds + T.All(1);
            product *= total.Product;
            return response * T.Max(odds, T.IsNegative(margin)) / total;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T AddWeighted<T>(in T predictor, in T response, in T weight, ref Vector256<double> sum)
            where T : struct, ITile<T>
        {
            var margin = predictor * response;
            var odds = VectorExp.InRange(T.Max(T.Negative(margin), T.All(-VectorExp.Range)));
            sum += (weight * (T.Min(default, margin) - VectorLog.OfOnePlus(odds))).Sum;
            return weight * response * T.Max(odds, T.IsNegative(margin)) / (odds + T.All(1));
        }

        public static double Code(double response) => (2 * response) - 1;
    }
}
