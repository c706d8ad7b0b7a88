using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Beats;

/// <summary>Labels each beat by its shape, and those of the usual shape by their timing. See docs/beats.md.</summary>
internal sealed class BeatLabels
{
    private const int ShapeNeighbours = 31;
    private const int RhythmNeighbours = 41;
    private const int LevelNeighbours = 11;
    private const int LongestSalvo = 12;

    // Dissimilarity is one less the correlation with the template.
    private const double OddFrom = 0.03;
    private const double ForeignFrom = 0.2;
    private const double TimesUsual = 5;

    // A beat is premature if it comes four median absolute differences early, kept within these shares of an interval.
    private const double PrematureDifferences = 4;
    private const double LeastEarly = 0.08;
    private const double SurelyEarly = 0.25;

    private readonly List<FoundBeat> beats;
    private readonly char[] labels;

    /// <summary>The interval that ends at each beat, or NaN after a gap.</summary>
    private readonly double[] intervals;

    private BeatLabels(List<FoundBeat> beats)
    {
        this.beats = beats;
        labels = new char[beats.Count];
        intervals = Sample.Of(beats.Count, i => beats[i].FollowsGap ? double.NaN : beats[i].Time - beats[i - 1].Time);
    }

    public static char[] Of(List<FoundBeat> beats, SignalKind kind, Population population)
    {
        var labeller = new BeatLabels(beats);
        labeller.ByShape(kind);
        labeller.ByTiming(PopulationProfile.Of(population).SwingsAbruptly);
        return labeller.labels;
    }

    private double Interval(int beat) => beat >= 0 && beat < intervals.Length ? intervals[beat] : double.NaN;

    private bool IsSinus(int beat) =>
        beat > 0 && labels[beat] == 'N' && labels[beat - 1] == 'N' && !beats[beat].FollowsGap;

    /// <summary>
    /// A shape is odd against its neighbours', so that a lasting change of posture or conduction is no ectopy.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void ByShape(SignalKind kind)
    {
        var dissimilarity = Sample.Of(beats.Count, i => 1 - beats[i].TemplateCorrelation);
        var usual = RunningMedian.Of(dissimilarity, ShapeNeighbours, 0.25);
        var lastSinus = double.NaN;
        for (var i = 0; i < labels.Length; i++)
        {
            var isForeign = dissimilarity[i] > Math.Min(usual[i] + 0.5, Math.Max(ForeignFrom, TimesUsual * usual[i]));
            var isOdd = isForeign || dissimilarity[i] > Math.Max(OddFrom, TimesUsual * usual[i]);
            var isEarly = Interval(i) < 0.96 * lastSinus || Interval(i) < 0.9 * Interval(i + 1);
            labels[i] = kind switch
            {
                SignalKind.Ppg => isOdd ? 'Q' : 'N',
                _ when isOdd && isEarly => 'V',
                _ when isForeign => beats[i].IsNoisy ? 'Q' : 'V',
                _ => 'N',
            };

            lastSinus = IsSinus(i) ? intervals[i] : lastSinus;
        }
    }

    /// <summary>
    /// A premature beat comes sooner than this heart's own variability explains, and the interval lengthens again
    /// after it or after its salvo.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private void ByTiming(bool swingsAbruptly)
    {
        int[] sinus = [.. Enumerable.Range(0, labels.Length).Where(IsSinus)];
        if (sinus.Length < 5)
        {
            return;
        }

        var lengths = Array.ConvertAll(sinus, beat => intervals[beat]);
        // Where breathing may halve an interval, only a beat well before the quickest ones is early.
        var levels = swingsAbruptly
            ? RunningMedian.Of(lengths, RhythmNeighbours, share: 0.1)
            : RunningMedian.Of(lengths, LevelNeighbours);
        var medianDifferences = RunningMedian.Of(
            Sample.Of(lengths.Length, k => Math.Abs(lengths[Math.Max(1, k)] - lengths[Math.Max(1, k) - 1])),
            RhythmNeighbours
        );
        var before = levels[0];
        for (var k = 0; k < sinus.Length; k++)
        {
            var beat = sinus[k];
            if (!IsSinus(beat))
            {
                continue;
            }

            var tolerance = Math.Min(
                SurelyEarly * levels[k],
                Math.Max(LeastEarly * levels[k], PrematureDifferences * medianDifferences[k])
            );
            var expected = Math.Min(before, levels[k]);
            var salvo = SalvoLength(beat, expected - tolerance, tolerance);
            for (var member = beat; member < beat + salvo; member++)
            {
                labels[member] = labels[member] == 'N' ? 'S' : labels[member];
            }
            before = salvo == 0 ? lengths[k] : levels[k];
        }
    }

    /// <summary>
    /// How many beats from one on come sooner than a ceiling, if the interval then lengthens again. Otherwise 0.
    /// </summary>
    private int SalvoLength(int first, double ceiling, double tolerance)
    {
        for (var last = first; Interval(last) < ceiling && last < first + LongestSalvo; last++)
        {
            var rebound = Interval(last + 1) - Interval(last);
            if (Interval(last + 1) is double.NaN || (Interval(last + 1) >= ceiling && rebound > tolerance))
            {
                return last - first + 1;
            }
        }

        return 0;
    }
}
