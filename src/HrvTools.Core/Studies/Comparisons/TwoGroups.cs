using HrvTools.Numerics;
using HrvTools.Series.Notes;
using MathNet.Numerics;

namespace HrvTools.Studies.Comparisons;

/// <summary>Fills in the statistics of one comparison. See docs/statistics.md.</summary>
internal static class TwoGroups
{
    private const double FarTail = 0.001;

    public static HrvComparison Compare(HrvComparison row, NoteList notes, Workers workers)
    {
        var options = row.Options;
        var baseline = row.BaselineValues.Values;
        var group = row.GroupValues.Values;
        var changes = options.PairBy is null
            ? null
            : Sample.Of(group.Length, i => Sample.IsConstant([group[i], baseline[i]]) ? 0 : group[i] - baseline[i]);
        var contrast = options.Test switch
        {
            _ when changes is not null => MeanContrast.Paired(changes),
            ComparisonTest.Student => MeanContrast.Student(baseline, group),
            _ => MeanContrast.Welch(baseline, group),
        };
        var pooled = changes is null ? MeanContrast.Student(baseline, group) : contrast;
        var effectPerT = changes is null
            ? HedgesCorrection(pooled.DegreesOfFreedom) * Math.Sqrt(1.0 / baseline.Length + 1.0 / group.Length)
            : 1 / Math.Sqrt(changes.Length);
        var standardised = pooled.TTest().Statistic * effectPerT;
        double[] Sizes() => Sample.Of(group.Length, i => Math.Abs(group[i]) + Math.Abs(baseline[i]));
        TestOutcome Permuted() =>
            changes is null
                ? PermutationTests.Unpaired(baseline, group, options.Seed, workers)
                : PermutationTests.Paired(changes, Sizes().Sum(), options.Seed, workers);
        var (outcome, effect) = options.Test switch
        {
            ComparisonTest.Wilcoxon => RankTests.SignedRank(changes!, Sizes(), workers),
            ComparisonTest.MannWhitney => RankTests.RankSum(baseline, group, workers),
            ComparisonTest.Permutation => (Permuted(), standardised),
            _ => (contrast.TTest(), standardised),
        };

        var lacks = false;
        double? Known(double value)
        {
            lacks |= !Portable.IsFinite(value);
            return Portable.IsFinite(value) ? value : null;
        }

        var margin = contrast.Margin(options.ConfidenceLevel);
        row.ConfidenceLow = Known(contrast.Difference - margin);
        row.ConfidenceHigh = Known(contrast.Difference + margin);
        row.DegreesOfFreedom = Known(contrast.DegreesOfFreedom);
        row.Statistic = Known(outcome.Statistic);
        row.PValue = Known(outcome.PValue);
        row.IsExact = outcome.IsExact;
        row.EffectSize = Known(effect);
        var (low, high) = options.Test switch
        {
            ComparisonTest.Wilcoxon or ComparisonTest.MannWhitney => EffectIntervals.ByFisher(
                effect,
                RankBiserialError(baseline.Length, group.Length, changes),
                options.ConfidenceLevel
            ),
            _ => EffectIntervals.Standardised(pooled, effectPerT, options.ConfidenceLevel),
        };
        (row.EffectSizeLow, row.EffectSizeHigh) = (Portable.Finite(low), Portable.Finite(high));
        row.EffectSizeMeasure = options.Test switch
        {
            ComparisonTest.Wilcoxon or ComparisonTest.MannWhitney => "RankBiserial",
            _ when changes is null => "HedgesG",
            _ => "CohenDz",
        };
        if (changes is not null)
        {
            var onBaseline = Regress(baseline, changes);
            var onMean = Regress(Sample.Of(group.Length, i => (group[i] + baseline[i]) / 2), changes);
            row.BaselineSlope = Known(onBaseline.Line.Slope);
            row.BaselineSlopePValue = Known(onBaseline.PValue);
            row.SetPoint = Known(-onBaseline.Line.Intercept / onBaseline.Line.Slope);
            row.OldhamR = Known((onMean.Line.Slope < 0 ? -1 : 1) * Math.Sqrt(onMean.Line.RSquared));
            row.OldhamPValue = Known(onMean.PValue);
        }

        if (lacks)
        {
            notes.Add(
                "Null",
                $"Some statistics of {row.Group} against {row.Baseline} are null: "
                    + $"the {row.GroupN} and {row.BaselineN} values are too few, or do not vary."
            );
        }

        var countsRearrangements =
            options.Test is ComparisonTest.Wilcoxon or ComparisonTest.MannWhitney or ComparisonTest.Permutation;
        if (countsRearrangements && outcome is { IsExact: false, PValue: < FarTail })
        {
            notes.Add(
                "FarTail",
                $"The p-value of {row.Group} against {row.Baseline} is an approximation, "
                    + $"which this far in the tail can be off by orders of magnitude. Report it as p < {FarTail}."
            );
        }

        return row;
    }

    private static double HedgesCorrection(double freedom) =>
        freedom < 2
            ? double.NaN
            : Math.Exp(SpecialFunctions.GammaLn(freedom / 2) - SpecialFunctions.GammaLn((freedom - 1) / 2))
                / Math.Sqrt(freedom / 2);

    /// <summary>Its standard error where there is no effect.</summary>
    private static double RankBiserialError(double m, double n, double[]? changes) =>
        changes?.Count(change => change != 0) is { } moved
            ? Math.Sqrt(2 * (2.0 * moved + 1) / (3.0 * moved * (moved + 1)))
            : Math.Sqrt((m + n + 1) / (3 * m * n));

    private static (LineFit Line, double PValue) Regress(double[] x, double[] y)
    {
        if (x.Length < 3 || Sample.IsConstant(x) || Sample.IsConstant(y))
        {
            return (new(double.NaN, double.NaN, double.NaN), double.NaN);
        }

        var line = LineFit.Of(x, y);
        var freedom = x.Length - 2;
        var t = Math.Sqrt(line.RSquared * freedom / (1 - line.RSquared));
        return (line, MeanContrast.PValueOfT(t, freedom));
    }
}
