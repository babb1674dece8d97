using Poise.Convergence.Simulation;
using Poise.Modeling;
using static Poise.Convergence.Simulation.Arrays;
using static Poise.Modeling.Language;

namespace Poise.Convergence.Kinds;

/// <summary>Successes whose rows are grouped in two ways.</summary>
internal static class TwoGroupings
{
    private const int Trials = 10;

    /// <summary>Classes within schools, each level centred on the one above.</summary>
    public static LambdaModel Nested(Study study)
    {
        const int ClassesOfSchool = 3;
        var (priors, rows) = (study.Priors, study.Rows(30, 400));
        var schools = Math.Max(5, study.GroupCount(rows) / 2);
        var school = Each(schools * ClassesOfSchool, i => i / ClassesOfSchool);
        var (room, x) = (study.Memberships(rows, school.Length), study.Predictor(rows));
        var (mu, slope) = (priors.Location("mu", 0, 1), priors.Location("slope", 0, 0.5 / study.PredictorUnit));
        var (tauSchool, tauClass) = (priors.Spread("tau_school", 0.7), priors.Spread("tau_class", 0.7));
        var a = priors.Effects("a", schools, mu.Value, tauSchool.Value);
        var b = priors.Latent("b", Array.ConvertAll(school, s => study.Random.Normal(a[s], tauClass.Value)));
        var y = Each(rows, i => study.Random.BinomialLogit(Trials, b[room[i]] + (slope.Value * x[i])));
        return new(Define, DataSource.FromArrays(new { school = Labels(school), room = Labels(room), x, y }));

        void Define(ModelData data)
        {
            var (schoolOfClass, classOfRow) = (data.Groups("school"), data.Groups("room"));
            var ofSchool = Sample("a", Normal(mu.Sample(), tauSchool.Sample()), schoolOfClass);
            var ofClass = Sample("b", Normal(ofSchool[schoolOfClass], tauClass.Sample()), classOfRow);
            Observe("y", BinomialLogit(Trials, ofClass[classOfRow] + (slope.Sample() * data["x"])), data["y"]);
        }
    }

    /// <summary>Subjects by items, both centred on 0.</summary>
    public static LambdaModel Crossed(Study study)
    {
        var (priors, rows) = (study.Priors, study.Rows(30, 400));
        var (subjects, items) = (study.GroupCount(rows), study.GroupCount(rows));
        var (subject, x) = (study.Memberships(rows, subjects), study.Predictor(rows));
        var item = Enumerable.Reverse(study.Memberships(rows, items)).ToArray();
        var (mu, slope) = (priors.Location("mu", 0, 1), priors.Location("slope", 0, 0.5 / study.PredictorUnit));
        var (tauSubject, tauItem) = (priors.Spread("tau_subject", 0.7), priors.Spread("tau_item", 0.7));
        var (u, w) = (priors.Effects("u", subjects, 0, tauSubject.Value), priors.Effects("w", items, 0, tauItem.Value));
        var logits = Each(rows, i => mu.Value + u[subject[i]] + w[item[i]] + (slope.Value * x[i]));
        var y = Each(rows, i => study.Random.BinomialLogit(Trials, logits[i]));
        return new(Define, DataSource.FromArrays(new { subject = Labels(subject), item = Labels(item), x, y }));

        void Define(ModelData data)
        {
            var (subjectOfRow, itemOfRow) = (data.Groups("subject"), data.Groups("item"));
            var ofSubject = Sample("u", Normal(0, tauSubject.Sample()), subjectOfRow);
            var ofItem = Sample("w", Normal(0, tauItem.Sample()), itemOfRow);
            var logit = mu.Sample() + ofSubject[subjectOfRow] + ofItem[itemOfRow] + (slope.Sample() * data["x"]);
            Observe("y", BinomialLogit(Trials, logit), data["y"]);
        }
    }
}
