using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Series;

/// <summary>What every analysis asks of a series before it starts.</summary>
internal static class SeriesChecks
{
    public const double MostCorrectedPercent = 5;

    public static void RequireBeats(this RRSeries series, long least, string method, string advice = "")
    {
        if (series.Beats < least)
        {
            throw new HrvException(
                HrvError.TooShort,
                $"It is too short: {method} needs at least {least} intervals, and it has {series.Beats}.{advice}"
            );
        }
    }

    public static void RequireVariation(this RRSeries series, string method)
    {
        if (Sample.IsConstant(series.Values))
        {
            throw new HrvException(
                HrvError.ConstantSeries,
                $"It is constant (every value is {series.Values[0]:G6}), and {method} needs variation."
            );
        }
    }

    public static void RequireKind(this RRSeries series, string method, params SeriesKind[] kinds)
    {
        if (Array.IndexOf(kinds, series.Kind) < 0)
        {
            var advice =
                series.Kind == SeriesKind.Signal
                    ? "Import it with a unit."
                    : "Use the series from before Convert-RRSeries.";
            throw new HrvException(
                HrvError.NotIntervals,
                $"It does not hold intervals in ms, which {method} needs: its kind is {series.Kind}. {advice}"
            );
        }
    }

    public static void RequireMilliseconds(this RRSeries series, string method) =>
        series.RequireKind(method, SeriesKind.Intervals, SeriesKind.Detrended, SeriesKind.Derived);

    /// <summary>Starts an analysis's warnings with those about the data itself.</summary>
    public static WarningList Screen(this RRSeries series)
    {
        var warnings = series.HeavyCorrection();
        if (series.NominalSeconds - series.Seconds > Math.Max(10, 0.1 * series.NominalSeconds))
        {
            warnings.Add(
                "Span",
                $"Its beats span only {series.Seconds:F0} s of its {series.NominalSeconds:F0} s: "
                    + $"it starts or ends in a dropout."
            );
        }

        var irregular = IrregularRhythm.Find(series).Sum(stretch => stretch.Count);
        if (irregular > 0)
        {
            warnings.Add(
                "IrregularRhythm",
                $"{irregular} of {series.Beats} intervals lie in an irregular rhythm that looks like fibrillation, "
                    + $"where HRV indices lose their usual meaning. This is not a diagnosis. "
                    + $"See Get-IrregularRhythm and Select-RRSeries -Regular."
            );
        }

        var labelled = CountAbnormalLabels(series);
        var outliers = series.Kind == SeriesKind.Signal ? 0 : CountOutliers(series);
        if (labelled > 0)
        {
            warnings.Add(
                "Uncleaned",
                $"{labelled} of {series.Beats} intervals touch a beat labelled abnormal. "
                    + $"Select-RRSeries -Normal leaves them out."
            );
        }
        if (outliers > 0)
        {
            warnings.Add(
                "Uncleaned",
                $"{outliers} of {series.Beats} intervals lie far from their neighbours. "
                    + $"See Get-RRArtifact and Repair-RRSeries."
            );
        }

        return warnings;
    }

    /// <summary>Worked out afresh for each result, since a window has a share of its own.</summary>
    public static WarningList HeavyCorrection(this RRSeries series)
    {
        var warnings = new WarningList();
        if (series.CorrectedPercent > MostCorrectedPercent)
        {
            warnings.Add(
                "Corrected",
                $"{series.CorrectedPercent:F1}% of the intervals were corrected or removed. "
                    + $"Above {MostCorrectedPercent}% the indices are unreliable."
            );
        }

        return warnings;
    }

    [MethodImpl(Simd.Hot)]
    public static int CountAbnormalLabels(this RRSeries series)
    {
        var count = 0;
        for (var i = 0; series.HasMarks && i < series.Beats; i++)
        {
            var mark = series.Mark(i);
            count += mark.IsLabelled && !mark.Corrected && !mark.IsBetween(BeatMark.NormalLabels) ? 1 : 0;
        }

        return count;
    }

    /// <summary>
    /// Counts intervals far outside the range of ten neighbours, less its extremes: artefacts often come in twos.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static int CountOutliers(RRSeries series)
    {
        var intervals = series.Intervals;
        var far = PopulationProfile.Of(series.Population).SwingsAbruptly ? 2 : 1.4;
        const int Window = 11;
        var isIrregular = IrregularRhythm.Find(series).Count > 0 ? IrregularRhythm.Flags(series) : null;
        var count = 0;
        for (var i = 0; intervals.Length >= Window && i < intervals.Length; i++)
        {
            // Being near both direct neighbours settles it, and spares nearly every interval the full look.
            double value = intervals[i];
            double low = value / far;
            double high = value * far;
            double before = intervals[i == 0 ? 2 : i - 1];
            double after = intervals[i == intervals.Length - 1 ? i - 2 : i + 1];
            if (before >= low && before <= high && after >= low && after <= high)
            {
                continue;
            }

            int farAbove = 0;
            int farBelow = 0;
            var first = Math.Min(Math.Max(i - Window / 2, 0), intervals.Length - Window);
            foreach (var neighbour in intervals.Slice(first, Window))
            {
                farAbove += neighbour > high ? 1 : 0;
                farBelow += neighbour < low ? 1 : 0;
            }

            // An interval at an abnormal beat or in an irregular rhythm has its own warning.
            var isExplained = !series.Mark(i).IsBetween(BeatMark.NormalLabels) || isIrregular?[i] == true;
            count += Math.Max(farAbove, farBelow) >= Window - 2 && !isExplained ? 1 : 0;
        }

        return count;
    }
}
