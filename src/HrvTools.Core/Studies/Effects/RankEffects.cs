using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Studies.Comparisons;
using MathNet.Numerics;

namespace HrvTools.Studies.Effects;

/// <summary>
/// Kruskal and Wallis's test and Friedman's. Each is the share of the mid-ranks' variance that the factor explains,
/// times that variance's degrees of freedom, which corrects for ties.
/// </summary>
internal static class RankEffects
{
    private const int LeastForChiSquared = 5;

    public static EffectOutcome Test(Design design, NoteList notes)
    {
        if (design.Groups.Any(group => group.Subjects.Length < LeastForChiSquared))
        {
            notes.Add(
                "Small",
                $"The p-value is from the chi-squared distribution, "
                    + $"which is rough with fewer than {LeastForChiSquared} subjects in a group."
            );
        }

        return design.Options.Within is null ? KruskalWallis(design) : Friedman(design);
    }

    private static EffectOutcome KruskalWallis(Design design)
    {
        var ranks = RankTests.Ranks(Array.ConvertAll(design.Subjects, values => values[0]));
        var groups = new List<double[]>();
        var start = 0;
        foreach (var group in design.Groups)
        {
            groups.Add(ranks.AsSpan(start, group.Subjects.Length).ToArray());
            start += group.Subjects.Length;
        }

        return ChiSquared(design.Options.Between!, groups, ranks.Length - 1, "RankEpsilonSquared");
    }

    private static EffectOutcome Friedman(Design design)
    {
        var ranks = Array.ConvertAll(design.Subjects, RankTests.Ranks);
        var conditions = design.Conditions.Select((_, j) => Array.ConvertAll(ranks, own => own[j])).ToList();
        return ChiSquared(design.Options.Within!, conditions, ranks.Length * (conditions.Count - 1.0), "KendallW");
    }

    private static EffectOutcome ChiSquared(string effect, List<double[]> levels, double freedom, string measure)
    {
        double[] all = [.. levels.SelectMany(ranks => ranks)];
        var mean = Sample.Mean(all);
        var explained = levels.Sum(ranks => ranks.Length * Math.Pow(Sample.Mean(ranks) - mean, 2));
        var isReplicated = all.Length > levels.Count;
        var share = isReplicated ? explained / Sample.SumOfSquares(all) : double.NaN;
        var df = levels.Count - 1;
        var p = double.IsNaN(share)
            ? double.NaN
            : SpecialFunctions.GammaUpperRegularized(df / 2.0, share * freedom / 2);
        return new(effect, share * freedom, df, p) { EffectSize = share, EffectSizeMeasure = measure };
    }
}
