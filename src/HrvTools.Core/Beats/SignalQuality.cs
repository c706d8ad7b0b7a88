using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>
/// Decides whether a passage shows a heart at all, and which of its beats can be read through the noise. It rests on
/// template correlation and plausible intervals, as does the index of Orphanidou et al. (IEEE J Biomed Health Inform
/// 19:832, 2015). Unlike that, it judges single beats, allows for ectopy, and has thresholds of our own.
/// </summary>
internal sealed class SignalQuality(List<PeakCandidate> beats, Leads leads, TimeScale timeScale, SignalKind kind)
{
    // Correlations with the template.
    public const double SameShape = 0.8;
    public const double PlainShape = 0.9;

    private const int Neighbours = 8;
    private const int EvenIntervals = 4;
    private const double EvenWithin = 0.12;
    private const int Probes = 5;
    private const double SlowestSeconds = 2.4;
    private const double LoudestNoise = 0.35;

    // Noise alone leaves the beats alike, and ectopy alone leaves quiet between them. Both together are unreadable.
    private const double MostNoiseTimesOddShare = 0.09;

    // Pure noise lies at about half the height of its own peaks, and some of those resemble a beat by chance.
    private const double PureNoise = 0.42;

    public bool ShowsHeart =>
        beats.Count >= 3 && (MatchTemplate() || AreRegular()) && !(AreTooSlow() || AreSteps() || AreSine());

    private bool[] Moves => field ??= Motion.Flags(beats, leads.All[0]);

    [MethodImpl(Simd.Hot)]
    public bool IsReadable(int index) =>
        kind == SignalKind.Ppg
            ? IsClearOfNoise(index) && !Moves[index]
            : IsClearOfNoise(index) || (IsOnTime(index) && RepeatsLast(index));

    private Traces BestLead(int at) => leads.All[leads.BestAt(at)];

    [MethodImpl(Simd.Hot)]
    private bool IsClearOfNoise(int index)
    {
        var beat = beats[index];
        if (beat.TemplateCorrelation > PlainShape)
        {
            // Beside a flat stretch the level sinks to that of the noise, and a true beat is many times as high.
            return beat.Noise <= PureNoise * Math.Max(1, beat.Height / 2);
        }

        var from = Math.Max(0, index - Neighbours);
        var count = Math.Min(beats.Count, index + Neighbours + 1) - from;
        var odd = beats.GetRange(from, count).Count(near => near.TemplateCorrelation < SameShape);
        return beat.Noise <= PureNoise && (beat.Noise * odd / count <= MostNoiseTimesOddShare || IsOnTime(index));
    }

    /// <summary>
    /// A fast run has no quiet between its beats, and may have a shape of its own, but its cycles are alike.
    /// </summary>
    private bool RepeatsLast(int index)
    {
        var (at, last) = (beats[index].At, beats[Math.Max(0, index - 1)].At);
        return at > last
            && new Template(BestLead(at), timeScale.Samples(0.2)).Adopt([last]).Fit(at).TemplateCorrelation
                > PlainShape;
    }

    /// <summary>Noise is not regular, so a beat among several even intervals is a true one.</summary>
    [MethodImpl(Simd.Hot)]
    private bool IsOnTime(int index)
    {
        double Interval(int end) => beats[end].At - beats[end - 1].At;
        var lastStart = Math.Min(index + 1, beats.Count - EvenIntervals);
        for (var first = Math.Max(1, index - EvenIntervals + 1); first <= lastStart; first++)
        {
            var even = 1;
            while (even < EvenIntervals && Math.Abs(Interval(first + even) / Interval(first) - 1) < EvenWithin)
            {
                even++;
            }

            if (even == EvenIntervals)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// True of any clear recording, however irregular. Smoothed noise can resemble a pulse, so pulses must match more
    /// often.
    /// </summary>
    private bool MatchTemplate() =>
        beats.Count(beat => beat is { TemplateCorrelation: > PlainShape, IsNoisy: false })
            >= Math.Max(3, (kind == SignalKind.Ppg ? 0.6 : 0.1) * beats.Count)
        || (
            kind == SignalKind.Ecg
            && beats.Count(beat => beat is { TemplateCorrelation: > PlainShape, Noise: < LoudestNoise })
                >= Math.Max(4, 0.5 * beats.Count)
        );

    /// <summary>True of a regular heart, even under noise or when its beats change their shape.</summary>
    private bool AreRegular() =>
        beats.Where((beat, i) => IsDistinct(beat) && IsOnTime(i)).Count() >= Math.Max(8, 0.15 * beats.Count);

    private bool IsDistinct(PeakCandidate beat) =>
        beat is { TemplateCorrelation: > SameShape, Noise: < LoudestNoise }
        || (kind == SignalKind.Ecg && !beat.IsNoisy);

    /// <summary>Peaks so far apart are breaths.</summary>
    private bool AreTooSlow() =>
        Sample.Median(Sample.Of(beats.Count - 1, i => beats[i + 1].At - beats[i].At))
        > timeScale.Samples(SlowestSeconds);

    /// <summary>Between sparse samples even a pulse rises most of its way.</summary>
    private bool AreSteps()
    {
        var share = timeScale.Samples(1) >= 60 ? 0.5 : 0.95;
        bool IsStep(int at) => BestLead(at).IsStep(at, share) || (kind == SignalKind.Ecg && BestLead(at).IsStair(at));
        return 2 * Sample.Spread(beats.Count, Probes).Count(i => IsStep(beats[i].At)) > Probes;
    }

    /// <summary>A sine has a kurtosis of 1.5, and any pulse more.</summary>
    private bool AreSine()
    {
        var slopes = leads.All[0].Shape.Take(kind == SignalKind.Ppg ? leads.All[0].Length : 0);
        var squares = slopes.Select(slope => (double)slope * slope).ToList();
        return squares.Count > 0 && squares.Average(square => square * square) < 1.6 * Math.Pow(squares.Average(), 2);
    }
}
