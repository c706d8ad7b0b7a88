using HrvTools.Numerics;

namespace HrvTools.Series.Waves;

/// <summary>The breathing that one window shows.</summary>
internal readonly record struct Breath(int Window, double Hertz);

/// <summary>The breathing of a series, window by window.</summary>
/// <param name="Breaths">Of the windows in which it stands out.</param>
/// <param name="Usable">The number of windows with enough beats.</param>
/// <param name="IsFromHeights">Whether the R waves' heights show it, and not the intervals.</param>
internal sealed record BreathTrack(List<Breath> Breaths, int Usable, bool IsFromHeights)
{
    /// <summary>Breathing that shows in this share of the windows can be relied on.</summary>
    public const double SureShare = 0.5;

    /// <summary>Noise alone seldom has a peak in this share of its windows.</summary>
    public const double LeastShare = 0.3;

    private const int WindowsWorthThreads = 64;

    public double ClearShare => Usable == 0 ? 0 : (double)Breaths.Count / Usable;

    /// <summary>The heights come first where they are clear, because blood pressure hardly moves them.</summary>
    public static BreathTrack Of(RRSeries series, SlidingWindows windows, Workers workers)
    {
        var ofIntervals = Follow(series, null, windows, workers);
        if (series.Source.Heights is not { } heights)
        {
            return ofIntervals;
        }

        var ofHeights = Follow(series, heights.Within(series), windows, workers);
        var shown = (double)ofHeights.Breaths.Count / Math.Max(1, ofIntervals.Usable);
        var needed = ofIntervals.ClearShare < SureShare ? LeastShare : SureShare;
        return shown >= needed ? ofHeights : ofIntervals;
    }

    /// <summary>Always a rate that some window has, even if half of them are slow and half fast.</summary>
    public static double Median(List<Breath> breaths) =>
        breaths.Select(breath => breath.Hertz).OrderBy(hertz => hertz).ElementAt(breaths.Count / 2);

    private static BreathTrack Follow(RRSeries series, BeatHeights? heights, SlidingWindows windows, Workers workers)
    {
        var picker = new BreathPicker(windows, series.Population);
        (bool IsUsable, double? Hertz) Read(int window)
        {
            var intervals = series.Kind == SeriesKind.Derived ? series.Intervals : series.Values;
            var density = heights is null
                ? windows.Density(window, series.Times, intervals, workers)
                : windows.Density(window, heights.Times, heights.Values, workers);
            if (density is null)
            {
                return (false, null);
            }

            // The rounding of a steady heart, or of a steady ECG, can have a rhythm of its own.
            var least = heights is null ? RRSeries.NoChange : 1e-3 * heights.Values[heights.Values.Length / 2];
            var hertz = picker.Pick(density, slopes: heights is null);
            return (true, hertz is not null && picker.Swing(density, hertz.Value) > least ? hertz : null);
        }

        var read = workers.Map(windows.Count, Read, windows.Count >= WindowsWorthThreads);
        var clear = Enumerable.Range(0, read.Length).Where(window => read[window].Hertz is not null);
        return new(
            [.. clear.Select(window => new Breath(window, read[window].Hertz!.Value))],
            read.Count(window => window.IsUsable),
            heights is not null
        );
    }
}
