using System.Numerics;
using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Numerics.Fourier;

namespace HrvTools.Analyses.Spectrum;

/// <summary>
/// Beats that no long gap parts. <paramref name="Bends"/> are their spline's second derivatives, if the method needs
/// one.
/// </summary>
internal sealed record BeatRun(int Start, int Count, double Seconds, ReadOnlyMemory<double> Bends);

/// <summary>
/// A stretch of time within one run of a series. <paramref name="Weight"/> is its share of the run's seconds.
/// </summary>
internal sealed record Segment(BeatRun Run, double From, double Seconds, double Weight);

/// <summary>The density of one segment at a time, by any method, on one grid of frequencies. For one thread.</summary>
internal sealed class SegmentEstimator(RRSeries series, SpectrumOptions options, int size, int cells)
{
    private readonly double[] grid = new double[size + Simd.Padding];
    private readonly double[] imaginary = new double[cells];
    private double[] hann = [];

    private double Step => options.Rate / size;

    public double[] Estimate(Segment segment) =>
        options.Method switch
        {
            SpectrumMethod.Lomb => Lomb(segment),
            SpectrumMethod.Burg => UndoSplineLoss(Burg(segment), segment),
            _ => UndoSplineLoss(Periodogram(segment), segment),
        };

    private double BeatSpacing(Segment segment)
    {
        var (start, count) = BeatsOf(segment, 1);
        return Sample.Mean(series.Intervals.Slice(start, count)) / 1000;
    }

    /// <summary>
    /// A cubic spline passes a wave of f cycles a beat with the gain 3 sinc(f)^4 / (2 + cos 2 pi f). Left alone, that
    /// takes 3% off the power at 0.25 Hz and 60 bpm, and 30% at 0.4 Hz, so HF would seem to fall whenever the heart
    /// slows.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private double[] UndoSplineLoss(double[] density, Segment segment)
    {
        var anglePerCell = Math.PI * Step * BeatSpacing(segment);
        double sine = Math.Sin(anglePerCell);
        double sineBefore = 0;
        double twiceCosine = 2 * Math.Cos(anglePerCell);
        for (var k = 1; options.CorrectsSplineLoss && k < density.Length && k * anglePerCell <= Math.PI / 2; k++)
        {
            double perSinc = k * anglePerCell / sine;
            double loss = perSinc * perSinc * (perSinc * perSinc) * (1 - 2.0 / 3 * sine * sine);
            density[k] *= loss * loss;
            var nextSine = twiceCosine * sine - sineBefore;
            sineBefore = sine;
            sine = nextSine;
        }

        return density;
    }

    private (int Start, int Count) BeatsOf(Segment segment, int margin)
    {
        var times = series.Times.Slice(segment.Run.Start, segment.Run.Count);
        var start = Math.Max(0, Sample.FirstAtLeast(times, segment.From - 1e-9) - margin);
        var end = Math.Min(times.Length, Sample.FirstAtLeast(times, segment.From + segment.Seconds + 1e-9) + margin);
        return (segment.Run.Start + start, end - start);
    }

    /// <summary>The samples stand at the start of the grid, until the next call.</summary>
    private Span<double> Resample(Segment segment) =>
        SplineValues.Resample(
            series.Times.Slice(segment.Run.Start, segment.Run.Count),
            series.Values.Slice(segment.Run.Start, segment.Run.Count),
            segment.Run.Bends.Span,
            segment.From,
            1 / options.Rate,
            (int)Math.Round(segment.Seconds * options.Rate),
            grid
        );

    [MethodImpl(Simd.Hot)]
    private double[] Periodogram(Segment segment)
    {
        var samples = Resample(segment);
        var count = samples.Length;
        var mean = new Vector<double>(Sample.Mean(samples));
        if (hann.Length != count + Simd.Padding)
        {
            hann = Hann(count);
        }

        var window = hann;
        for (var i = 0; i < count; i += Simd.Width)
        {
            ((new Vector<double>(grid, i) - mean) * new Vector<double>(window, i)).CopyTo(grid, i);
        }

        grid.AsSpan(count).Clear();
        var density = new double[cells];
        RealFft.Lowest(grid.AsSpan(0, size), density, imaginary);
        for (var k = 0; k < density.Length; k++)
        {
            density[k] = density[k] * density[k] + imaginary[k] * imaginary[k];
        }

        return density;
    }

    /// <summary>
    /// Padded, and scaled so that a squared magnitude is a one-sided density. Unscaled, its mean square is 3/8.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private double[] Hann(int count)
    {
        var scale = Math.Sqrt(2 / (options.Rate * count * 3 / 8));
        var (stepCos, stepSin) = (Math.Cos(2 * Math.PI / count), Math.Sin(2 * Math.PI / count));
        var (window, cos, sin) = (new double[count + Simd.Padding], 1.0, 0.0);
        for (var i = 0; i < count; i++)
        {
            window[i] = scale * (0.5 - 0.5 * cos);
            (cos, sin) = (cos * stepCos - sin * stepSin, sin * stepCos + cos * stepSin);
        }

        return window;
    }

    private double[] Burg(Segment segment)
    {
        var model = new BurgModel(Sample.Centered(Resample(segment)), options.Order);
        return Sample.Of(cells, k => model.Power((k - 0.5) / size, (k + 0.5) / size) / Step);
    }

    /// <summary>Each beat stands for one mean interval of time, which turns Lomb's power into a density.</summary>
    private double[] Lomb(Segment segment)
    {
        var (start, count) = BeatsOf(segment, 0);
        var spacing = BeatSpacing(segment);
        if (count < 3)
        {
            return new double[cells];
        }

        var times = series.Times.Slice(start, count);
        var powers = LombScargle.Powers(times, series.Values.Slice(start, count), Step, cells);

        // Above half of the heart rate lies only the mirror image of what is below, which must not count twice.
        return Sample.Of(cells, k =>
            2 * spacing * powers[k] * Math.Max(0, Math.Min(1, 0.5 / spacing / Step - k + 0.5))
        );
    }
}
