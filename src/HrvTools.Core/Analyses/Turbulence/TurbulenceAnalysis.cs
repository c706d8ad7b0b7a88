using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Analyses.Turbulence;

/// <summary>
/// Heart rate turbulence, after Bauer et al. (J Am Coll Cardiol 52:1353, 2008). See docs/analyses.md.
/// </summary>
internal static class TurbulenceAnalysis
{
    private const int SlopeIntervals = 5;

    public static TurbulenceResult Analyze(RRSeries series, TurbulenceOptions options)
    {
        series.RequireKind("turbulence", SeriesKind.Intervals, SeriesKind.Detrended);
        var notes = new NoteList();

        var result = new TurbulenceResult(series, notes) { MinEctopicBeats = options.MinEctopicBeats };
        if (!series.HasBeat(beat => beat.IsLabelled))
        {
            notes.Add(
                Note.NoValue,
                "No turbulence: its beats have no labels. "
                    + "Import the ECG or its annotations, or label the ventricular beats V with Edit-RRSeries."
            );
            return result;
        }

        var couplings = EctopicResponse.Couplings(series);
        var usable = Array.FindAll(couplings, coupling => EctopicResponse.IsUsable(series, coupling));
        result.VentricularBeats = couplings.Length;
        result.EctopicBeats = usable.Length;
        WarnOfLimits(result, notes);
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

    private static void WarnOfLimits(TurbulenceResult result, NoteList notes)
    {
        if (result.EctopicBeats < result.MinEctopicBeats)
        {
            notes.Add(
                Note.NoValue,
                $"No turbulence: it needs {result.MinEctopicBeats} premature ventricular beats with a pause and steady "
                    + $"sinus rhythm around them, and has {result.EctopicBeats} among "
                    + $"{result.VentricularBeats} labelled."
            );
        }
        else if (result.EctopicBeats < TurbulenceOptions.UsualEctopicBeats)
        {
            notes.Add(
                "FewEctopicBeats",
                $"Turbulence from fewer than {TurbulenceOptions.UsualEctopicBeats} beats is unreliable: "
                    + $"ordinary variability raises its slope."
            );
        }

        var mayHaveLostThem = result is { VentricularBeats: 0, Gaps: > 0 };
        if (result.CorrectedPercent > 0 || mayHaveLostThem)
        {
            notes.Add(
                "TurbulenceCleaned",
                "Cleaning takes away the beats that turbulence needs. "
                    + "If it was cleaned, use the series from before Repair-RRSeries or Select-RRSeries -Normal."
            );
        }

        if (result.Population != Population.Adult)
        {
            notes.Add("TurbulenceNorms", "Turbulence's filters and usual values were made for adults.");
        }
    }
}
