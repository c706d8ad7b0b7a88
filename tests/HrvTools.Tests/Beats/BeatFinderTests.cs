using HrvTools.Beats;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Series.Signals;
using HrvTools.Steps.Cleaning;
using HrvTools.Synthesis;

namespace HrvTools.Tests;

public class BeatFinderTests
{
    private readonly NoteList notes = [];

    [Theory]
    [InlineData(Population.Adult, 100, 1, SignalKind.Ecg)]
    [InlineData(Population.Adult, 125, -1e6, SignalKind.Ecg)]
    [InlineData(Population.Adult, 3000, 1e-6, SignalKind.Ecg)]
    [InlineData(Population.Adult, 64, -1, SignalKind.Ppg)]
    [InlineData(Population.Child, 250, 1, SignalKind.Ecg)]
    [InlineData(Population.Infant, 250, 1, SignalKind.Ecg)]
    [InlineData(Population.Dog, 500, -1, SignalKind.Ecg)]
    [InlineData(Population.Rabbit, 1000, 1, SignalKind.Ecg)]
    [InlineData(Population.Rat, 1000, 1, SignalKind.Ecg)]
    [InlineData(Population.Mouse, 2000, 1, SignalKind.Ecg)]
    public void Intervals_come_back_in_any_unit_through_hum_and_drift(
        Population population,
        double rate,
        double gain,
        SignalKind kind
    )
    {
        var hum = kind == SignalKind.Ecg ? 0.3 : 0;
        var options = new WaveformOptions
        {
            Population = population,
            SampleRate = rate,
            Signal = kind,
            Hum = hum,
            Drift = 0.5,
        };
        var heart = WaveformSynthesizer.DefaultHeart(options, Workers.One);
        var samples = WaveformSynthesizer.Create(heart, options).ToArray();
        var found = Find([.. samples.Select(sample => gain * (sample + 100))], rate, population);
        Assert.Equal(heart.Beats, found.Beats);
        var misses = found.ToArray().Zip(heart.ToArray(), (one, other) => one - other).ToArray();
        Assert.InRange(Sample.RootMeanSquare(misses), 0, kind == SignalKind.Ecg ? 0.5 : 4);
        Assert.All(found.GetLabels(), label => Assert.Equal("N", label));
        Assert.Equal(kind == SignalKind.Ppg, notes.Exists(note => note.Message.Contains("pulse rate variability")));
    }

    [Fact]
    public void Beats_are_labelled_by_shape_and_timing_and_cleaning_believes_them()
    {
        var beats = new BeatList();
        var truth = Plain
            .Range(300)
            .Select(i =>
                (i % 50) switch
                {
                    20 => 'V',
                    40 => 'S',
                    _ => 'N',
                }
            )
            .ToArray();
        var lengths = Noise(300, memory: 0.9).Select(length => 400 + length / 2).ToArray();
        for (var i = 0; i < truth.Length; i++)
        {
            beats.Add(lengths[..i].Sum() / 1000 - (truth[i] == 'N' ? 0 : 0.25), truth[i]);
        }

        var found = Find(WaveformSynthesizer.Create(beats.Build(new("made", ""), []), new()).ToArray(), 250);
        Assert.Equal(string.Concat(truth[1..]), string.Concat(found.GetLabels()));
        Near(WaveformSynthesizer.LeadIn, found.FirstBeatTime, 0.005);
        Assert.Equal(
            found.Beats - 24,
            SeriesRepair.Repair(found, new(new(), RepairMethod.Remove), [], Workers.One).Beats
        );
    }

    [Theory]
    [InlineData(double.NaN, 0)]
    [InlineData(0, 0)]
    [InlineData(0, 0.03)]
    public void An_unreadable_stretch_is_a_gap(double level, double noise)
    {
        var heart = Synthetic(new() { Beats = 375 });
        var samples = WaveformSynthesizer.Create(heart, new()).ToArray();
        Noise(60 * 250, memory: 0.8)
            .Select(value => level + noise * (value - 800))
            .ToArray()
            .CopyTo(samples, 100 * 250);
        var found = Find(samples, 250);
        Near(80, found.UsablePercent, 3);
        Assert.DoesNotContain(found.GetTimes(), time => time is > 105 and < 155);
        Assert.Contains("could be read", Assert.Single(notes).Message);
    }

    [Theory]
    [InlineData(SignalKind.Ecg, 0.15, 0.5)]
    [InlineData(SignalKind.Ppg, 0.35, 4)]
    public void A_beat_near_an_end_is_as_good_as_the_others_or_left_out(
        SignalKind kind,
        double enough,
        double tolerance
    )
    {
        var heart = Synthetic(new() { Beats = 40 });
        var samples = WaveformSynthesizer.Create(heart, new() { Signal = kind }).ToArray();
        for (var margin = 0.0; margin < 0.4; margin += 0.02)
        {
            var cut = (int)((WaveformSynthesizer.LeadIn - margin) * 250);
            var found = Find(samples[cut..^cut], 250, kind: kind);
            var first = found.FirstBeatTime < 0.5 ? 0 : 1;
            Assert.InRange(found.Beats, margin < enough ? heart.Beats - 2 : heart.Beats, heart.Beats);
            Assert.All(found.ToArray(), (value, i) => Near(heart.Values[first + i], value, tolerance));
            Assert.All(found.GetLabels(), label => Assert.Equal("N", label));
        }
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.4)]
    [InlineData(0.5)]
    public void The_second_wave_of_a_slow_pulse_is_no_beat_before_a_long_interval(double lag)
    {
        double[] lengths = [.. Plain.Range(100).Select(i => i % 8 == 4 ? 1.9 : 1.3 + i % 3 * 0.05)];
        var found = Find(
            Pulses(lengths, (_, since) => Bump(since, 0.07, 0.12) + 0.25 * Bump(since - lag, 0.08, 0.15)),
            50,
            kind: SignalKind.Ppg
        );
        Assert.Equal(lengths.Length, found.Beats);
    }

    [Fact]
    public void Pulses_that_shrink_and_lose_their_slant_are_no_movement()
    {
        double[] lengths = [.. Plain.Range(150).Select(i => 0.9 + i % 3 * 0.03)];
        double Pulse(int beat, double since) =>
            beat is >= 60 and < 80 ? 0.6 * Bump(since, 0.07, 0.075) : Bump(since, 0.07, 0.13);
        var found = Find(Pulses(lengths, Pulse), 50, kind: SignalKind.Ppg);
        Assert.Equal((lengths.Length, 0), (found.Beats, found.Gaps));
    }

    [Theory]
    [InlineData(1.6, 1.5, "sine")]
    [InlineData(2, 1.2, "sine")]
    [InlineData(2, 0.15, "sine")]
    [InlineData(1, 4, "flat")]
    [InlineData(1.5, 2, "bumps")]
    public void A_swinging_arm_is_a_gap_in_a_pulse_wave(double hertz, double size, string shape)
    {
        double Shaped(double sine) =>
            shape == "flat" ? Math.Tanh(3 * sine)
            : shape == "bumps" ? Math.Pow(Math.Max(0, sine), 2)
            : sine;
        var samples = Pulses([.. Plain.Range(150).Select(i => 0.9 + i % 3 * 0.03)], (_, since) =>
            Bump(since, 0.07, 0.13)
        );
        Plain
            .Range(20 * 50)
            .Select(i => size * Shaped(Math.Sin(2 * Math.PI * hertz * i / 50)))
            .ToArray()
            .CopyTo(samples, 60 * 50);
        Assert.DoesNotContain(Find(samples, 50, kind: SignalKind.Ppg).GetTimes(), time => time is > 63 and < 77);
    }

    [Theory]
    [InlineData(SignalKind.Ecg)]
    [InlineData(SignalKind.Ppg)]
    public void What_is_no_heart_gives_no_beats(SignalKind kind)
    {
        var count = Plain.Range(30000).ToArray();
        double[][] signals =
        [
            [.. count.Select(_ => 3.0)],
            [.. count.Select(_ => double.NaN)],
            Noise(30000, memory: 0),
            Noise(30000, memory: 0.999),
            [.. count.Select(i => Math.Sin(i * 0.03))],
            [.. count.Select(i => i / 120 % 2.0)],
            [.. count.Select(i => i % 220.0)],
        ];
        Assert.All(signals, samples =>
            Refused(HrvError.NoIntervals, () => Find(samples, 250, kind: kind), "No heartbeat")
        );
    }

    private static double Bump(double since, double rise, double fall) =>
        Math.Exp(-Math.Pow(since / (since < 0 ? rise : fall), 2) / 2);

    /// <summary>At 50 Hz, with the lengths of the intervals in seconds.</summary>
    private static double[] Pulses(double[] lengths, Func<int, double, double> pulse)
    {
        double[] times = [.. Plain.Range(lengths.Length + 1).Select(i => 1 + lengths[..i].Sum())];
        return
        [
            .. Plain
                .Range((int)(50 * (times[^1] + 1)))
                .Select(i => times.Select((time, beat) => pulse(beat, i / 50.0 - time)).Sum()),
        ];
    }

    private RRSeries Find(double[] samples, double rate, Population population = default, SignalKind kind = default)
    {
        var signal = new HrvSignal(
            new("test", "made") { Population = population },
            "",
            kind,
            "",
            SampleSource.Of(samples, rate)
        );
        var found = BeatFinder.Find(signal, Workers.One);
        notes.AddRange(found.Notes);
        return found;
    }
}
