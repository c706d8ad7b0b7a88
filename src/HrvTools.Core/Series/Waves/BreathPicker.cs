using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Series.Waves;

/// <summary>Finds the breathing in the spectrum of one window. See docs/analyses.md.</summary>
/// <param name="windows">Their length and the cells of their spectra.</param>
/// <param name="population">Whose breathing it is.</param>
/// <param name="averaged">How many windows a spectrum is the mean of. Chance then makes lower peaks.</param>
internal sealed class BreathPicker(SlidingWindows windows, Population population, int averaged = 1)
{
    /// <summary>How many times the median of the octave on either side a peak must reach.</summary>
    private readonly double leastProminence = 1 + 9 / Math.Sqrt(averaged);

    /// <summary>Blood pressure makes slow waves too, but they seldom hold this share of the power.</summary>
    private readonly double leastSlowShare = 0.22 + 0.38 / Math.Sqrt(averaged);

    /// <summary>A slow breath is no sine. Its overtones have up to this share of its power.</summary>
    private const double MostOvertoneShare = 0.15;

    /// <summary>Beside a ruling slow wave, a peak with less than this share of its power is a ripple.</summary>
    private const double MostRippleShare = 0.05;

    /// <summary>How far the rate wanders within a window, as a share of itself.</summary>
    private const double Wander = 0.12;

    private readonly int slowest = (int)Math.Ceiling(PopulationProfile.Of(population).BandEdges[1] / windows.Step);
    private readonly int usual = (int)Math.Round(PopulationProfile.Of(population).BandEdges[2] / windows.Step);

    /// <summary>The breathing in Hz, or null if none stands out.</summary>
    public double? Pick(double[] density, BreathingSource source) =>
        (source == BreathingSource.Intervals ? InIntervals(density) : Strongest(density)) is { } cell
            ? Vertex(density, cell) * windows.Step
            : null;

    /// <summary>Blood pressure hardly moves a belt or the height of an R wave.</summary>
    private int? Strongest(double[] density) =>
        Highest(density, slowest, density.Length) is { } peak
        && (
            (peak >= usual && IsProminent(density, peak))
            || (
                Rules(density, peak)
                && peak == Highest(density, 1, density.Length)
                && density[peak] > 2 * density[peak / 2]
            )
        )
            ? peak
        : Highest(density, usual, density.Length) is { } fast
        && IsProminent(density, fast)
        && density[fast] > MostRippleShare * density.Max()
            ? fast
        : null;

    /// <summary>The background of intervals falls with frequency, so fast peaks compete by power per octave.</summary>
    private int? InIntervals(double[] density)
    {
        var levelled = Sample.Of(density.Length, k => k * density[k]);
        var fast = Highest(levelled, usual, density.Length);
        var slow = Highest(density, slowest, usual);
        slow =
            slow is { } wave && Rules(density, wave) && (averaged == 1 || IsAlone(levelled, wave, fast)) ? slow : null;
        fast = fast is { } peak && IsProminent(levelled, peak) ? fast : null;
        var isSlow = slow is not null && (fast is null || BelongsTo(density, fast.Value, slow.Value));
        return isSlow ? slow : fast;
    }

    /// <summary>From trough to crest, of the sine that has the power around a frequency.</summary>
    public double Swing(double[] density, double hertz) =>
        2 * Math.Sqrt(2 * SumAround(density, (int)Math.Round(hertz / windows.Step)) * windows.Step);

    [MethodImpl(Simd.Hot)]
    private static int? Highest(double[] values, int from, int to)
    {
        int? best = null;
        for (var k = from; k < Math.Min(to, values.Length - 1); k++)
        {
            var isPeak = values[k] > values[k - 1] && values[k] >= values[k + 1];
            if (isPeak && (best is null || values[k] > values[best.Value]))
            {
                best = k;
            }
        }

        return best;
    }

    /// <summary>The top of the parabola through a cell and its neighbours.</summary>
    private static double Vertex(double[] values, int k)
    {
        var bend = 2 * values[k] - values[k - 1] - values[k + 1];
        return bend > 0 ? k + Math.Max(-1, Math.Min(1, (values[k + 1] - values[k - 1]) / (2 * bend))) : k;
    }

    /// <summary>Near half of the heart rate noise meets its own mirror image, which can double it.</summary>
    private bool IsProminent(double[] values, int k, double share = 1)
    {
        var background = Sample.Median(values.AsSpan()[(k / 2)..Math.Min(values.Length, 2 * k + 1)]);
        var meetsMirror = k + Reach(k) >= values.Length;
        return values[k] > (meetsMirror ? 2 : 1) * share * leastProminence * background;
    }

    /// <summary>A faint slow wave must be more than the flank of a drift, and the only hint of breathing.</summary>
    private bool IsAlone(double[] levelled, int slow, int? fast) =>
        levelled[slow]
            > 2
                * Math.Max(
                    levelled[slow / 2],
                    1.25 * Sample.Median(levelled.AsSpan()[(slow / 2)..Math.Min(levelled.Length, 3 * slow)])
                )
        && !(fast is { } peak && IsProminent(levelled, peak, share: 0.6) && !IsOvertone(levelled, peak, slow));

    private bool IsOvertone(double[] density, int fast, int slow) =>
        Math.Round((double)fast / slow) is <= 3 and var multiple
        && Math.Abs(fast - multiple * Vertex(density, slow)) <= Reach(fast) / 2;

    private bool Rules(double[] density, int k) =>
        SumAround(density, k) >= leastSlowShare * Sample.Sum(density.AsSpan(slowest));

    private bool BelongsTo(double[] density, int fast, int slow) =>
        SumAround(density, fast)
        < (IsOvertone(density, fast, slow) ? MostOvertoneShare : MostRippleShare) * SumAround(density, slow);

    /// <summary>Half of a peak's width in cells: that which the taper gives it, or its wander.</summary>
    private double Reach(int k) => Math.Max(1.5 / windows.Seconds / windows.Step, Wander * k);

    private double SumAround(double[] density, int k)
    {
        var to = Math.Min(density.Length, k + (int)Reach(k) + 1);
        var from = Math.Min(to, Math.Max(slowest, k - (int)Reach(k)));
        return Sample.Sum(density.AsSpan()[from..to]);
    }
}
