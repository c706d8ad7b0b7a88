using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Analyses.Turbulence;

/// <summary>How the sinus rhythm answers a premature ventricular beat. See docs/turbulence.md.</summary>
internal static class TurbulenceAnalysis
{
    private const int SlopeIntervals = 5;

    public static TurbulenceResult Analyze(RRSeries series, TurbulenceOptions options)
    {
        series.RequireKind("turbulence", SeriesKind.Intervals, SeriesKind.Detrended);
        var warnings = series.Screen();

        // Abnormal beats are the subject here, and the filters keep artefacts out.
        warnings.RemoveAll(warning => warning.Topic == "Uncleaned");
        var result = new TurbulenceResult(series, warnings) { MinEctopicBeats = options.MinEctopicBeats };
        if (!Enumerable.Range(0, series.Beats).Any(i => series.Mark(i).IsLabelled))
        {
            warnings.Add(
                "Turbulence",
                "No turbulence: its beats have no labels. "
                    + "Import the ECG or its annotations, or label the ventricular beats V with Edit-RRSeries."
            );
            return result;
        }

        var couplings = EctopicResponse.Couplings(series);
        var usable = Array.FindAll(couplings, coupling => EctopicResponse.IsUsable(series, coupling));
        result.VentricularBeats = couplings.Length;
        result.EctopicBeats = usable.Length;
        WarnOfLimits(result, warnings);
        if (usable.Length < options.MinEctopicBeats)
        {
            return result;
        }

        result.MeanResponse = Sample.Of(EctopicResponse.Length, i =>
            usable.Average(coupling => EctopicResponse.Around(series, coupling)[i])
        );
        result.TurbulenceOnset = usable.Average(coupling =>
            EctopicResponse.Onset(EctopicResponse.Around(series, coupling))
        );
        result.Steepest = SteepestRise([.. result.MeanResponse.Skip(EctopicResponse.FirstAfter)]);
        return result;
    }

    /// <summary>The line through five successive intervals, numbered from 1, that has the greatest slope.</summary>
    private static (double[] Numbers, LineFit Line) SteepestRise(double[] after) =>
        Enumerable
            .Range(0, after.Length - SlopeIntervals + 1)
            .Select(start =>
            {
                var numbers = Sample.Of(SlopeIntervals, i => start + i + 1);
                return (Numbers: numbers, Line: LineFit.Of(numbers, after.AsSpan(start, SlopeIntervals)));
            })
            .OrderByDescending(rise => rise.Line.Slope)
            .First();

    private static void WarnOfLimits(TurbulenceResult result, WarningList warnings)
    {
        if (result.EctopicBeats < result.MinEctopicBeats)
        {
            warnings.Add(
                "Turbulence",
                $"No turbulence: it needs {result.MinEctopicBeats} premature ventricular beats with a pause and steady "
                    + $"sinus rhythm around them, and has {result.EctopicBeats} among "
                    + $"{result.VentricularBeats} labelled."
            );
        }
        else if (result.EctopicBeats < TurbulenceOptions.UsualEctopicBeats)
        {
            warnings.Add(
                "Turbulence",
                $"Turbulence from fewer than {TurbulenceOptions.UsualEctopicBeats} beats is unreliable: "
                    + $"ordinary variability raises its slope."
            );
        }

        var mayHaveLostThem = result is { VentricularBeats: 0, Gaps: > 0 };
        if (result.CorrectedPercent > 0 || mayHaveLostThem)
        {
            warnings.Add(
                "TurbulenceCleaned",
                "Cleaning takes away the beats that turbulence needs. "
                    + "If it was cleaned, use the series from before Repair-RRSeries or Select-RRSeries -Normal."
            );
        }

        if (result.Population != Population.Adult)
        {
            warnings.AddRoutine("TurbulenceNorms", $"Turbulence's filters and usual values were made for adults.");
        }
    }
}
