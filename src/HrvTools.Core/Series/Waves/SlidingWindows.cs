using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Series.Waves;

/// <summary>Short windows spread evenly over a series, and the spectrum within each.</summary>
internal sealed class SlidingWindows
{
    /// <summary>A window holds this many of the LF band's slowest waves, which makes a minute for a person.</summary>
    private const double SlowestCycles = 2.4;
    private const double LeastFilled = 0.8;
    private const int LeastBeats = 16;
    private const int CellsPerResolution = 3;

    /// <summary>Exercise can take breathing this many times above the HF band.</summary>
    private const double MostAboveHf = 4;

    private readonly RRSeries series;
    private readonly double highest;

    /// <param name="series">Gives the time to cover.</param>
    /// <param name="overlap">The share of a window that the next repeats.</param>
    /// <param name="most">Beyond this many, the windows move apart.</param>
    public SlidingWindows(RRSeries series, double overlap = 0.5, int most = 400_000)
    {
        this.series = series;
        var edges = PopulationProfile.Of(series.Population).BandEdges;
        highest = MostAboveHf * edges[3];
        Seconds = Math.Round(SlowestCycles / edges[1]);
        var spare = Math.Max(0, series.Seconds - Seconds);
        Count = (int)Math.Min(most, Math.Round(spare / ((1 - overlap) * Seconds)) + 1);
        Advance = Count > 1 ? spare / (Count - 1) : Seconds;
    }

    public double Seconds { get; }

    public int Count { get; }

    /// <summary>The seconds from one window to the next.</summary>
    public double Advance { get; }

    /// <summary>The hertz from one cell of a spectrum to the next.</summary>
    public double Step => 1 / (CellsPerResolution * Seconds);

    /// <summary>In seconds from the series' start.</summary>
    public double Middle(int window) => series.FirstBeatTime - series.TimeZero + window * Advance + Seconds / 2;

    public double HeartHertz(int window) =>
        1000 / Sample.Mean(series.Intervals[Inside(series.Times, series.FirstBeatTime + window * Advance)]);

    /// <summary>
    /// The power density of values that come once a beat, or oftener, up to half of that rate. Null if too many are
    /// missing.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public double[]? Density(int window, ReadOnlySpan<double> times, ReadOnlySpan<double> values)
    {
        var start = series.FirstBeatTime + window * Advance;
        var intervals = series.Intervals[Inside(series.Times, start)];
        var inside = Inside(times, start);
        times = times[inside];
        values = values[inside];
        if (Math.Min(times.Length, intervals.Length) < LeastBeats)
        {
            return null;
        }

        var beatSeconds = Sample.Mean(intervals) / 1000;
        // Ectopic beats may have an interval and no value.
        if (intervals.Length * beatSeconds < LeastFilled * Seconds || 2 * times.Length < intervals.Length)
        {
            return null;
        }

        // The taper of a series shorter than a window must end where the series does.
        var span = Math.Min(Seconds, series.Seconds);
        var trend = LineFit.Of(times, values);
        var tapered = new double[times.Length];
        var taperSquares = 0.0;
        for (var i = 0; i < tapered.Length; i++)
        {
            var hann = (1 - Math.Cos(2 * Math.PI * (times[i] - start) / span)) / 2;
            tapered[i] = hann * (values[i] - trend.At(times[i]));
            taperSquares += hann * hann;
        }

        var cells = (int)(Math.Min(highest, 0.5 / Math.Min(beatSeconds, 1.25 * span / times.Length)) / Step) + 1;
        var density = LombScargle.Powers(times, tapered, Step, cells);
        for (var k = 0; k < cells; k++)
        {
            density[k] *= 2 * span / taperSquares;
        }

        return density;
    }

    private Range Inside(ReadOnlySpan<double> times, double start) =>
        Sample.FirstAtLeast(times, start)..Sample.FirstAtLeast(times, start + Seconds);
}
