using System.Runtime.CompilerServices;

namespace HrvTools;

/// <summary>A stretch of time within one run of a series. <paramref name="Weight"/> is its share of the run's seconds.</summary>
internal sealed record Segment(int RunStart, int RunCount, double RunSeconds, double From, double Seconds, double Weight);

/// <summary>The density of one segment at a time, by any method, on one grid of frequencies. For one thread.</summary>
internal sealed class SegmentEstimator(RRSeries series, SpectrumOptions options, int size, int cells, Workers workers)
{
    // A spline feels a beat less with each one between, by a factor of 3.7.
    private const int SplineMargin = 12;

    private readonly Fft fft = new(size, workers);
    private readonly ComplexArray work = new(size);
    private double[] hann = [];

    private double Step => options.Rate / size;

    public double[] Estimate(Segment segment) =>
        options.Method switch
        {
            SpectrumMethod.Lomb => Lomb(segment),
            SpectrumMethod.Burg => UndoSplineLoss(Burg(Resample(segment)), segment),
            _ => UndoSplineLoss(Periodogram(Resample(segment)), segment),
        };

    private double BeatSpacing(Segment segment)
    {
        var (start, count) = BeatsOf(segment, 1);
        return Sample.Mean(series.Intervals.Slice(start, count)) / 1000;
    }

    /// <summary>
    /// A cubic spline passes a wave of f cycles a beat with the gain 3 sinc(f)^4 / (2 + cos 2 pi f). Left alone, that takes
    /// 3% off the power at 0.25 Hz and 60 bpm, and 30% at 0.4 Hz, so HF would seem to fall whenever the heart slows.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private double[] UndoSplineLoss(double[] density, Segment segment)
    {
        var anglePerCell = Math.PI * Step * BeatSpacing(segment);
        double sine = Math.Sin(anglePerCell),
            sineBefore = 0,
            twiceCosine = 2 * Math.Cos(anglePerCell);
        for (var k = 1; options.CorrectsSplineLoss && k < density.Length && k * anglePerCell <= Math.PI / 2; k++)
        {
            double sinc = sine / (k * anglePerCell),
                gain = 3 * sinc * sinc * sinc * sinc / (3 - 2 * sine * sine);
            density[k] /= gain * gain;
            (sine, sineBefore) = (twiceCosine * sine - sineBefore, sine);
        }

        return density;
    }

    private (int Start, int Count) BeatsOf(Segment segment, int margin)
    {
        var times = series.Times.Slice(segment.RunStart, segment.RunCount);
        var start = Math.Max(0, Sample.FirstAtLeast(times, segment.From - 1e-9) - margin);
        return (
            segment.RunStart + start,
            Math.Min(times.Length, Sample.FirstAtLeast(times, segment.From + segment.Seconds + 1e-9) + margin) - start
        );
    }

    private double[] Resample(Segment segment)
    {
        var (start, count) = BeatsOf(segment, SplineMargin);
        return Sample.Centered(
            NaturalSpline.Resample(
                series.Times.Slice(start, count),
                series.Values.Slice(start, count),
                segment.From,
                1 / options.Rate,
                (int)Math.Round(segment.Seconds * options.Rate)
            )
        );
    }

    [MethodImpl(Simd.Hot)]
    private double[] Periodogram(double[] samples)
    {
        hann =
            hann.Length == samples.Length ? hann : Sample.Of(samples.Length, i => 0.5 - 0.5 * Math.Cos(2 * Math.PI * i / samples.Length));
        work.Clear();
        var (tapered, window) = (work.Re, hann);
        for (var i = 0; i < samples.Length; i++)
        {
            tapered[i] = samples[i] * window[i];
        }

        fft.Forward(work);
        var (density, scale) = (new double[cells], 2 / (options.Rate * Sample.SumOfProducts(hann, hann)));
        for (var k = 0; k < cells; k++)
        {
            density[k] = scale * (work.Re[k] * work.Re[k] + work.Im[k] * work.Im[k]);
        }

        return density;
    }

    private double[] Burg(double[] samples)
    {
        var model = new BurgModel(samples, options.Order);
        return Sample.Of(cells, k => model.Power((k - 0.5) / size, (k + 0.5) / size) / Step);
    }

    /// <summary>Each beat stands for one mean interval of time, which turns Lomb's power into a density.</summary>
    private double[] Lomb(Segment segment)
    {
        var ((start, count), spacing) = (BeatsOf(segment, 0), BeatSpacing(segment));
        return count < 3
            ? new double[cells]
            : Array.ConvertAll(
                LombScargle.Powers(series.Times.Slice(start, count), series.Values.Slice(start, count), Step, cells, workers),
                power => 2 * spacing * power
            );
    }
}
