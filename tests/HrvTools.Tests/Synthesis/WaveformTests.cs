using HrvTools.Numerics;
using HrvTools.Synthesis;

namespace HrvTools.Tests;

public class WaveformTests
{
    [Theory]
    [InlineData(SignalKind.Ecg, Population.Adult, 75)]
    [InlineData(SignalKind.Ecg, Population.Adult, 170)]
    [InlineData(SignalKind.Ecg, Population.Mouse, 600)]
    [InlineData(SignalKind.Ppg, Population.Adult, 130)]
    public void Peaks_lie_a_second_after_the_beats(SignalKind kind, Population population, double heartRate)
    {
        const double Rate = 10000;
        var series = Synthetic(
            new()
            {
                Beats = 30,
                Ectopic = 2,
                HeartRate = heartRate,
                Deviation = 3,
                BreathingAmplitude = 3,
            }
        );
        var samples = Make(
                series,
                new()
                {
                    Signal = kind,
                    Population = population,
                    SampleRate = Rate,
                }
            )
            .ToArray();
        bool IsPeak(int i) => samples[i] > 0.55 && samples[i] > samples[i - 1] && samples[i] >= samples[i + 1];
        var peaks = Enumerable.Range(1, samples.Length - 2).Where(IsPeak).Select(i => i / Rate);
        Near(series.GetTimes().Prepend(0).Select(time => time + 1), peaks, 1.5 / Rate);
    }

    [Fact]
    public void Ventricular_beats_are_wide_and_gaps_are_missing()
    {
        var series = Synthetic(new() { Beats = 30, Ectopic = 1 });
        var samples = Make(series, new() { SampleRate = 1000 }).ToArray();
        var (times, ectopic) = (series.GetTimes(), Array.IndexOf(series.GetLabels(), "V"));
        int Width(int beat) => samples.Skip((int)(1000 * times[beat]) + 900).Take(200).Count(value => value > 0.5);
        Assert.True(Width(ectopic) > 2 * Width(0));

        var cut = Make(series.Filter(i => i is < 10 or > 14, series.Info), new() { SampleRate = 1000 }).ToArray();
        Near(times[9] + 1.45, Array.FindIndex(cut, double.IsNaN) / 1000.0, 0.002);
        Near(times[14] + 0.55, Array.FindLastIndex(cut, double.IsNaN) / 1000.0, 0.002);
    }

    [Fact]
    public void Noise_and_hum_have_their_size_and_follow_the_seed()
    {
        var series = Synthetic(new() { Beats = 100 });
        double Added(WaveformOptions options) =>
            Sample.RootMeanSquare([
                .. Make(series, options).ToArray().Zip(Make(series, new()).ToArray(), (a, b) => a - b),
            ]);
        Near(0.1, Added(new() { Noise = 0.1 }), 0.002);
        Near(0.2 / Math.Sqrt(2), Added(new() { Hum = 0.2 }), 0.001);
        var noisy = Make(series, new() { Noise = 0.1 });
        Assert.Equal(noisy.ToArray(), noisy.ToArray());
        Assert.NotEqual(noisy.ToArray(), Make(series, new() { Noise = 0.1, Seed = 2 }).ToArray());
    }

    private static HrvSignal Make(RRSeries series, WaveformOptions options) =>
        WaveformSynthesizer.Create(series, options);
}
