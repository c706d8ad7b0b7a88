using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>Decides which peaks of a passage are beats. Times are an adult's. See docs/beats.md.</summary>
internal sealed class BeatPicker(Leads leads, TimeScale timeScale, SignalKind kind)
{
    public const double LeastHeight = 0.35;
    private const int UsualIntervals = 9;

    // Two beats never come within the first; a beat's P and T waves lie within the second.
    private const double SoonestSeconds = 0.25;
    private const double WaveSeconds = 0.36;
    private const double SecondPulseWaveSeconds = 0.45;

    // A beat's own waves lie within this share of the usual interval.
    private const double OwnWavesShare = 0.6;

    // An interval up to this many usual ones has no room for another beat.
    private const double PauseFrom = 1.3;
    private const double TwoBeatsFrom = 1.7;
    private const double LongestSearchSeconds = 10;

    private readonly List<PeakCandidate> peaks = leads.Peaks;
    private List<PeakCandidate> beats = [];

    public Templates? Templates { get; private set; }

    public List<PeakCandidate> Pick()
    {
        beats = peaks.FindAll(peak => peak.Height >= LeastHeight);
        if (beats.Count < 3)
        {
            return [];
        }

        Templates = new(leads, beats, timeScale.Samples(kind == SignalKind.Ppg ? 0.2 : 0.13));
        beats.ForEach(Templates.Compare);
        foreach (var rule in (Action[])[DropWavesBesideBeats, DropSpuriousPeaks, SearchBack])
        {
            if (beats.Count >= 3)
            {
                rule();
            }
        }

        return beats;
    }

    private static bool ClearsNoise(PeakCandidate peak) =>
        peak.TemplateCorrelation > SignalQuality.PlainShape
            ? peak.Height > 2 * peak.Noise
            : peak.Height > 3 * peak.Noise && peak.Score > 0.2;

    private double[] UsualIntervalsAround() =>
        RunningMedian.Of(
            Sample.Of(beats.Count, i => beats[Math.Max(1, i)].At - beats[Math.Max(1, i) - 1].At),
            UsualIntervals
        );

    /// <summary>A P or T wave, or a pulse's second wave, stands close to a beat and is the lesser by half.</summary>
    [MethodImpl(Simd.Hot)]
    private void DropWavesBesideBeats()
    {
        var kept = new List<PeakCandidate>(beats.Count) { beats[0] };
        var near = timeScale.Samples(kind == SignalKind.Ppg ? SecondPulseWaveSeconds : WaveSeconds);
        var tooNear = timeScale.Samples(SoonestSeconds);
        foreach (var peak in beats.Skip(1))
        {
            var last = kept[^1];
            var areEquals = Math.Min(peak.Score, last.Score) >= Math.Max(peak.Score, last.Score) / 2;
            if (peak.At - last.At >= (areEquals ? tooNear : near))
            {
                kept.Add(peak);
            }
            else if (peak.Score > last.Score)
            {
                kept[^1] = peak;
            }
        }

        beats = kept;
    }

    /// <summary>
    /// A lesser peak between two beats that keep the rhythm without it is noise, unless it is tall or wide and all
    /// around is quiet.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void DropSpuriousPeaks()
    {
        var usual = UsualIntervalsAround();
        var kept = new List<PeakCandidate>(beats.Count) { beats[0] };
        for (var i = 1; i < beats.Count - 1; i++)
        {
            var isSpare = beats[i + 1].At - kept[^1].At < PauseFrom * usual[i];
            var isLesser = beats[i].Score < 0.9 * Math.Min(kept[^1].Score, beats[i + 1].Score);
            if (!(isSpare && isLesser) || (beats[i].Noise <= 0.08 && (beats[i].Height >= 0.55 || IsHuge(i))))
            {
                kept.Add(beats[i]);
            }
        }

        beats = [.. kept, beats[^1]];
    }

    /// <summary>
    /// A wide ventricular beat has little strength in the band of the QRS complex, however large it is.
    /// </summary>
    private bool IsHuge(int i) =>
        kind == SignalKind.Ecg
        && Array.TrueForAll(leads.All, lead =>
            lead.HeightAt(beats[i].At) > Math.Max(lead.HeightAt(beats[i - 1].At), lead.HeightAt(beats[i + 1].At))
        );

    /// <summary>A pause may hide a weak beat. The best peak in it counts if it rises clear of the noise.</summary>
    [MethodImpl(Simd.Hot)]
    private void SearchBack()
    {
        var usual = UsualIntervalsAround();
        beats.ForEach(beat => beat.IsBeat = true);
        var places = Sample.Of(peaks.Count, i => peaks[i].At);
        for (var i = 1; i < beats.Count; i++)
        {
            Search(places, beats[i - 1].At, beats[i], usual[i]);
        }

        beats = peaks.FindAll(peak => peak.IsBeat);
    }

    [MethodImpl(Simd.Hot)]
    private void Search(double[] places, int from, PeakCandidate next, double usual)
    {
        var to = next.At;
        if (to - from < PauseFrom * usual || to - from > timeScale.Samples(LongestSearchSeconds))
        {
            return;
        }

        PeakCandidate? best = null;
        var first = Sample.FirstAtLeast(places, from + Math.Min(timeScale.Samples(WaveSeconds), OwnWavesShare * usual));
        var end = Sample.FirstAtLeast(places, to - Math.Min(timeScale.Samples(0.3), OwnWavesShare * usual));
        for (var k = first; k < end; k++)
        {
            Templates!.Compare(peaks[k]);
            var isBetter = ClearsNoise(peaks[k]) && peaks[k].Score > (best?.Score ?? 0);
            best = isBetter && !IsSecondWave(peaks[k].At - from, peaks[k].Strength, usual) ? peaks[k] : best;
        }

        if (best is not null)
        {
            best.IsBeat = true;
            Search(places, from, best, usual);
            Search(places, best.At, next, usual);
        }
        else if (to - from > TwoBeatsFrom * usual)
        {
            // Only a pause that is plainly empty is the heart's own.
            next.MayFollowMissedBeat =
                next.IsNoisy || peaks.Skip(first).Take(end - first).Any(peak => peak.Height > LeastHeight / 2);
        }
    }

    /// <summary>A wave is no beat if most pulses are followed by one as late and at least half as strong.</summary>
    private bool IsSecondWave(int lag, float strength, double usual)
    {
        var slack = timeScale.Samples(0.06);
        bool HasTwin(int place) =>
            leads.Strength.Skip(place + lag - slack).Take(2 * slack + 1).Any(near => near > strength / 2);
        return kind == SignalKind.Ppg
            && lag < OwnWavesShare * usual
            && 2 * Templates!.Places.Count(HasTwin) > Templates.Places.Length;
    }
}
