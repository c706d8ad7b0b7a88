using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Steps.Cleaning;

/// <summary>
/// What is normal around each interval: its usual length, and how far a sinus beat may stray from a smooth rhythm.
/// </summary>
internal sealed class LocalRhythm
{
    private const int NearBeats = 11;
    private const int WideBeats = 91;
    private const double Spreads = 5;

    // Below the least share, a stray is timing noise. Beyond the most, it is no sinus beat however often it happens,
    // which is what keeps bigeminy from setting its own threshold.
    private const double LeastShare = 0.05;
    private const double MostShare = 0.15;

    // The shares of the wide level between which an interval passes for one ordinary beat.
    private const double ShortestOrdinary = 0.8;
    private const double LongestOrdinary = 1.25;

    private readonly RRSeries series;

    public LocalRhythm(RRSeries series)
    {
        this.series = series;
        var intervals = series.Intervals.ToArray();

        // A premature beat and its pause average to a normal interval, so pairs show the level even in bigeminy.
        var wide = RunningMedian.Of(PairMeans(intervals), WideBeats);
        Level = RunningMedian.Of(PairMeans(AsSingleBeats(intervals, wide)), NearBeats);
        var strays = Sample.Of(intervals.Length, i => Math.Abs(Earliness(Around(intervals, i))));
        var usual = RunningMedian.Of(strays, WideBeats);
        Unusual = Sample.Of(usual.Length, i => Math.Max(Spreads * usual[i], LeastShare * Level[i]));
        Tolerance = Sample.Of(usual.Length, i => Math.Min(Unusual[i], MostShare * Level[i]));
    }

    public double[] Level { get; }

    /// <summary>The stray, in ms, that stands out among its neighbours.</summary>
    public double[] Unusual { get; }

    /// <summary>The same, but no more than a sinus beat can stray.</summary>
    public double[] Tolerance { get; }

    /// <summary>
    /// How early the beat that ends an interval came. Moving one beat changes the third difference by six times as
    /// much, while a slow wave, however deep, hardly shows in it.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static double Earliness((double Before, double Own, double Next, double After) x) =>
        (x.Before - 3 * x.Own + 3 * x.Next - x.After) / 6;

    private static double[] PairMeans(double[] x) =>
        Sample.Of(x.Length, i => (x[i] + x[i + 1 < x.Length ? i + 1 : Math.Max(0, i - 1)]) / 2);

    /// <summary>
    /// Keeps a run of missed or extra beats from becoming the level. Such a run begins with a jump to a multiple or a
    /// fraction of the beat before, while a real surge or slowing, however large, gets there by degrees.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static double[] AsSingleBeats(double[] intervals, double[] wide)
    {
        double[] singles = [.. intervals];
        for (var i = 0; i < singles.Length; i++)
        {
            var before = i == 0 ? wide[0] : singles[i - 1];
            if (i + 1 < singles.Length && AreParts(singles[i], singles[i + 1], before, wide[i]))
            {
                singles[i] += singles[i + 1];
                singles[i + 1] = singles[i];
                i++;
            }
            else if (JumpsToMultiple(singles[i], before, wide[i]) || JumpsToFraction(singles[i], before, wide[i]))
            {
                singles[i] = Math.Min(Math.Max(before, ShortestOrdinary * wide[i]), LongestOrdinary * wide[i]);
            }
        }

        return singles;
    }

    private static bool JumpsToMultiple(double interval, double before, double wide) =>
        interval > 1.6 * wide && interval > 1.6 * before;

    private static bool JumpsToFraction(double interval, double before, double wide) =>
        interval < 0.6 * wide && interval < 0.65 * before;

    /// <summary>
    /// Whether two intervals add up to the ordinary beat before them, as when a T wave is counted too.
    /// </summary>
    private static bool AreParts(double first, double second, double before, double wide) =>
        Math.Abs((first + second) / before - 1) <= AdaptiveDetector.SumTolerance && before < LongestOrdinary * wide;

    /// <summary>The vagus slows the sinus node at once, and lets go by degrees. No artefact has such a tail.</summary>
    [MethodImpl(Simd.Hot)]
    public bool Fades(double[] intervals, int index)
    {
        var (before, own, next, after) = Around(intervals, index);
        return index > 0
            && next > 1.1 * before
            && (next - before) / (own - before) is > 0.25 and < 0.9
            && after < next
            && after > before
            && own < 1.7 * next;
    }

    [MethodImpl(Simd.Hot | Simd.Inline)]
    public bool HasNext(int index) => index + 1 < series.Beats && !series.FollowsGap(index + 1);

    /// <summary>
    /// An interval with its neighbours. Where a gap or an end hides one, the nearest other stands in, or the level.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public (double Before, double Own, double Next, double After) Around(double[] intervals, int index)
    {
        double? before = index > 0 && HasNext(index - 1) ? intervals[index - 1] : null;
        double? next = HasNext(index) ? intervals[index + 1] : null;
        double? after = next is not null && HasNext(index + 1) ? intervals[index + 2] : null;
        var own = intervals[index];
        return (
            before ?? Math.Max(after ?? next ?? own, Level[index]),
            own,
            next ?? before ?? own,
            after ?? before ?? next ?? own
        );
    }
}
