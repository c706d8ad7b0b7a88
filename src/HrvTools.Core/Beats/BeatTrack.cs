using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>Joins the beats of one passage after another into those of the recording.</summary>
internal sealed class BeatTrack(TimeScale timeScale, SignalKind kind)
{
    // A longer pause is more often a loose lead than a resting heart, and belongs in no index either way.
    private const double LongestPauseSeconds = 3.5;
    private const int SeamBeats = 5;

    // A beat that lies nearer than these cannot be timed. At an end the filters have not settled either.
    private const double BeatToHoleSeconds = 0.075;
    private const double QrsToEndSeconds = 0.13;
    private const double PulseToEndSeconds = 0.25;

    private bool isBroken = true;

    public List<FoundBeat> Beats { get; } = [];

    public void Break() => isBroken = true;

    [MethodImpl(Simd.Hot)]
    public void Add(Leads leads, Templates templates, List<PeakCandidate> beats, SignalQuality quality)
    {
        var (passage, peakOffset) = (leads.Passage, templates.ByLead[leads.Main].PeakOffset);
        var shapes = kind == SignalKind.Ecg ? ShapeFeatures.Of(leads, templates, beats, timeScale) : null;
        double Seconds(PeakCandidate beat) => (passage.Start + beat.Time + peakOffset) / timeScale.Rate;
        var seam = SeamShift([.. beats.TakeWhile(beat => beat.At < passage.CoreFrom).Select(Seconds)]);
        var edge = timeScale.Samples(kind == SignalKind.Ppg ? PulseToEndSeconds : QrsToEndSeconds);
        var (margin, main) = (timeScale.Samples(BeatToHoleSeconds), leads.All[leads.Main]);

        // Another lead may be the best in the next passage.
        var usualHeight = Sample.Median(Array.ConvertAll(templates.Places, main.HeightAt)) + double.Epsilon;
        for (var i = 0; i < beats.Count; i++)
        {
            var beat = beats[i];
            if (beat.At < passage.CoreFrom || beat.At >= passage.CoreTo)
            {
                continue;
            }

            var isCut =
                beat.At < edge
                || beat.At + edge >= passage.Samples.Length
                || passage.HasHoleWithin(beat.At - margin, beat.At + margin);
            if (isCut || !quality.IsReadable(i))
            {
                Break();
                continue;
            }

            var time = Seconds(beat) + seam * (passage.CoreTo - beat.At) / (passage.CoreTo - passage.CoreFrom);
            var last = Beats.Count > 0 ? Beats[^1].Time : double.NegativeInfinity;
            var followsHole = passage.HasHoleWithin(last * timeScale.Rate - passage.Start, beat.At);
            var followsPause =
                beat.MayFollowMissedBeat || time - last > LongestPauseSeconds * Math.Sqrt(timeScale.Ratio);
            var followsGap = isBroken || followsHole || followsPause;
            Beats.Add(
                new(time, beat.TemplateCorrelation, shapes?[i], followsGap, main.HeightAt(beat.At) / usualHeight)
            );
            isBroken = false;
        }
    }

    /// <summary>
    /// Two templates time the same beat a little differently. Left as a step, that would be a false change of interval,
    /// so it is spread over the passage.
    /// </summary>
    private double SeamShift(double[] shared)
    {
        var shifts = new List<double>();
        for (var i = Math.Max(0, Beats.Count - SeamBeats); i < Beats.Count; i++)
        {
            var known = Beats[i].Time;
            shifts.AddRange(
                shared.Select(time => known - time).Where(shift => Math.Abs(shift) < 0.1 * timeScale.Ratio)
            );
        }

        return shifts.Count == 0 ? 0 : Sample.Median([.. shifts]);
    }
}
