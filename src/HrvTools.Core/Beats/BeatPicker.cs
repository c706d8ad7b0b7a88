using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>Decides which humps of a passage are beats. Times are an adult's. See docs/beats.md.</summary>
internal sealed class BeatPicker(List<Hump> humps, Traces traces, Pace pace, SignalKind kind)
{
    private const double LeastHeight = 0.35;
    private const int UsualIntervals = 9;

    // Two beats never come within the first; a beat's P and T waves lie within the second.
    private const double SoonestSeconds = 0.25;
    private const double WaveSeconds = 0.36;
    private const double SecondPulseWaveSeconds = 0.45;

    // An interval up to this many usual ones has no room for another beat.
    private const double PauseFrom = 1.3;
    private const double TwoBeatsFrom = 1.7;
    private const double LongestSearchSeconds = 10;

    private List<Hump> beats = [];

    public Template? Template { get; private set; }

    public List<Hump> Pick()
    {
        beats = humps.FindAll(hump => hump.Height >= LeastHeight);
        if (beats.Count < 3)
        {
            return [];
        }

        Template = new(traces, beats, pace.Samples(kind == SignalKind.Ppg ? 0.2 : 0.13));
        beats.ForEach(Template.Compare);
        foreach (var rule in (Action[])[DropWavesBesideBeats, DropIntruders, SearchPauses])
        {
            if (beats.Count >= 3)
            {
                rule();
            }
        }

        return beats;
    }

    private static bool RisesClear(Hump hump) =>
        hump.Likeness > Legibility.PlainShape
            ? hump.Height > 2 * hump.Noise
            : hump.Height > 3 * hump.Noise && hump.Merit > 0.2;

    private double[] UsualIntervalsAround() =>
        RunningMedian.Of(
            Sample.Of(beats.Count, i => beats[Math.Max(1, i)].At - beats[Math.Max(1, i) - 1].At),
            UsualIntervals
        );

    /// <summary>A P or T wave, or a pulse's second wave, stands close to a beat and is the lesser by half.</summary>
    [MethodImpl(Simd.Hot)]
    private void DropWavesBesideBeats()
    {
        var kept = new List<Hump>(beats.Count) { beats[0] };
        var near = pace.Samples(kind == SignalKind.Ppg ? SecondPulseWaveSeconds : WaveSeconds);
        var tooNear = pace.Samples(SoonestSeconds);
        foreach (var hump in beats.Skip(1))
        {
            var last = kept[^1];
            var areEquals = Math.Min(hump.Merit, last.Merit) >= Math.Max(hump.Merit, last.Merit) / 2;
            if (hump.At - last.At >= (areEquals ? tooNear : near))
            {
                kept.Add(hump);
            }
            else if (hump.Merit > last.Merit)
            {
                kept[^1] = hump;
            }
        }

        beats = kept;
    }

    /// <summary>
    /// A lesser hump between two beats that keep the rhythm without it is noise, unless it is tall and all around is
    /// quiet.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void DropIntruders()
    {
        var usual = UsualIntervalsAround();
        var kept = new List<Hump>(beats.Count) { beats[0] };
        for (var i = 1; i < beats.Count - 1; i++)
        {
            var isSpare = beats[i + 1].At - kept[^1].At < PauseFrom * usual[i];
            var isLesser = beats[i].Merit < 0.9 * Math.Min(kept[^1].Merit, beats[i + 1].Merit);
            var standsOut = beats[i] is { Height: >= 0.55, Noise: <= 0.08 };
            if (standsOut || !(isSpare && isLesser))
            {
                kept.Add(beats[i]);
            }
        }

        beats = [.. kept, beats[^1]];
    }

    /// <summary>A pause may hide a weak beat. The best hump in it counts if it rises clear of the noise.</summary>
    [MethodImpl(Simd.Hot)]
    private void SearchPauses()
    {
        var usual = UsualIntervalsAround();
        beats.ForEach(beat => beat.IsBeat = true);
        var places = Sample.Of(humps.Count, i => humps[i].At);
        for (var i = 1; i < beats.Count; i++)
        {
            Search(places, beats[i - 1].At, beats[i], usual[i]);
        }

        beats = humps.FindAll(hump => hump.IsBeat);
    }

    [MethodImpl(Simd.Hot)]
    private void Search(double[] places, int from, Hump next, double usual)
    {
        var to = next.At;
        if (to - from < PauseFrom * usual || to - from > pace.Samples(LongestSearchSeconds))
        {
            return;
        }

        Hump? best = null;
        var first = Sample.FirstAtLeast(places, from + Math.Min(pace.Samples(WaveSeconds), 0.6 * usual));
        var end = Sample.FirstAtLeast(places, to - Math.Min(pace.Samples(0.3), 0.6 * usual));
        for (var k = first; k < end; k++)
        {
            Template!.Compare(humps[k]);
            best = RisesClear(humps[k]) && humps[k].Merit > (best?.Merit ?? 0) ? humps[k] : best;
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
            next.FollowsDoubt =
                next.IsNoisy || humps.Skip(first).Take(end - first).Any(hump => hump.Height > LeastHeight / 2);
        }
    }
}
