using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Series.Waves;

/// <summary>The breathing that one window shows.</summary>
/// <param name="Window">Its number.</param>
/// <param name="Hertz">The rate.</param>
/// <param name="IsFaint">Whether it shows only in the mean spectrum of some minutes.</param>
internal readonly record struct Breath(int Window, double Hertz, bool IsFaint);

/// <summary>The breathing of a series, window by window.</summary>
/// <param name="Breaths">Of the windows in which it stands out.</param>
/// <param name="Usable">The number of windows with enough beats.</param>
/// <param name="Source">What shows it.</param>
internal sealed record BreathTrack(List<Breath> Breaths, int Usable, BreathingSource Source)
{
    /// <summary>Breathing that shows in this share of the windows can be relied on.</summary>
    public const double SureShare = 0.5;

    /// <summary>Noise alone seldom has a peak in this share of its windows.</summary>
    public const double LeastShare = 0.3;

    private const int WindowsWorthThreads = 32;
    private const int Averaged = 9;

    /// <summary>A loose belt shows the pulse, as a wave that lies within this share of the heart rate.</summary>
    private const double PulseWithin = 0.1;

    public double ClearShare => Usable == 0 ? 0 : (double)Breaths.Count / Usable;

    /// <summary>A belt comes first and then the heights, where they are clear.</summary>
    public static BreathTrack Of(RRSeries series, SlidingWindows windows, Workers workers)
    {
        var ofIntervals = Follow(series, BreathingSource.Intervals, null, windows, workers);
        var needed = (ofIntervals.ClearShare < SureShare ? LeastShare : SureShare) * Math.Max(1, ofIntervals.Usable);
        BreathTrack? Clear(BreathingSource source, BeatSamples? samples) =>
            samples is not null
            && Follow(series, source, samples.Within(series), windows, workers) is var track
            && track.Breaths.Count >= needed
                ? track
                : null;
        return Clear(BreathingSource.Belt, series.Source.Belt)
            ?? Clear(BreathingSource.Ecg, series.Source.Heights)
            ?? ofIntervals;
    }

    /// <summary>Always a rate that some window has, even if half of them are slow and half fast.</summary>
    public static double Median(List<Breath> breaths) =>
        breaths.Select(breath => breath.Hertz).OrderBy(hertz => hertz).ElementAt(breaths.Count / 2);

    private static BreathTrack Follow(
        RRSeries series,
        BreathingSource source,
        BeatSamples? samples,
        SlidingWindows windows,
        Workers workers
    )
    {
        // The rounding of a steady heart, or of a steady ECG, can have a rhythm of its own.
        var least = source switch
        {
            BreathingSource.Intervals => RRSeries.NoChange,
            _ => (source == BreathingSource.Ecg ? 1e-3 : 1e-9)
                * Math.Abs(samples!.Values.ElementAtOrDefault(samples.Values.Length / 2))
                + 1e-12,
        };
        double[]? Density(int window) =>
            samples is null
                ? windows.Density(
                    window,
                    series.Times,
                    series.Kind == SeriesKind.Derived ? series.Intervals : series.Values
                )
                : windows.Density(window, samples.Times, samples.Values);
        var (picker, groups) = (new BreathPicker(windows, series.Population), Math.Max(1, windows.Count / Averaged));
        (int Usable, Breath[] Breaths) Read(int group)
        {
            var (first, end) = (
                (int)((long)group * windows.Count / groups),
                (int)((group + 1L) * windows.Count / groups)
            );
            var usable = (
                from window in Enumerable.Range(first, end - first)
                let density = Density(window)
                where density is not null
                select (window, density)
            ).ToList();
            var shared =
                2 * usable.Count < Averaged
                    ? null
                    : new BreathPicker(windows, series.Population, usable.Count).Pick(
                        MeanShape(usable.ConvertAll(one => one.density!)),
                        source
                    );
            return (
                usable.Count,
                [
                    .. from one in usable
                    let own = picker.Pick(one.density, source)
                    let hertz = own ?? shared
                    where hertz is not null && picker.Swing(one.density, hertz.Value) > least
                    where Math.Abs(hertz!.Value / windows.HeartHertz(one.window) - 1) > PulseWithin
                    select new Breath(one.window, hertz.Value, own is null),
                ]
            );
        }

        var read = workers.Map(groups, Read, windows.Count >= WindowsWorthThreads);
        return new([.. read.SelectMany(group => group.Breaths)], read.Sum(group => group.Usable), source);
    }

    /// <summary>Each spectrum weighs alike, so that no artefact decides.</summary>
    [MethodImpl(Simd.Hot)]
    private static double[] MeanShape(List<double[]> densities)
    {
        var mean = new double[densities.Min(density => density.Length)];
        foreach (var density in densities)
        {
            var level = Sample.Median(density) + double.Epsilon;
            for (var k = 0; k < mean.Length; k++)
            {
                mean[k] += density[k] / level;
            }
        }

        return mean;
    }
}
