using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;
using HrvTools.Series.Signals;

namespace HrvTools.Synthesis;

/// <summary>
/// An ECG or a pulse wave whose peaks lie at the beats of a series. Each block is made when it is read.
/// </summary>
internal sealed class WaveformSynthesizer
{
    /// <summary>The seconds before the first beat, and after the last.</summary>
    public const double LeadIn = 1;

    private const double MainsHertz = 50;
    private const double LeastAdultRate = 75;
    private const int NoiseStream = 2;

    private readonly WaveformOptions options;
    private readonly double scale;
    private readonly List<(double Time, char Label)> beats = [];
    private readonly List<(double From, double To)> gaps = [];
    private readonly long count;

    private WaveformSynthesizer(RRSeries series, WaveformOptions options, double scale)
    {
        this.options = options;
        this.scale = scale;
        var shift = LeadIn - series.FirstBeatTime;
        beats.Add((LeadIn, series.Opening(0).Label));
        for (var i = 0; i < series.Beats; i++)
        {
            if (series.FollowsGap(i))
            {
                AddGap(series.StartOf(i) + shift, series.Times[i] + shift, series.Opening(i).Label);
            }

            beats.Add((series.Times[i] + shift, series.Closing(i).Label));
        }

        count = (long)Math.Round((beats[^1].Time + LeadIn) * options.SampleRate);
    }

    public static HrvSignal Create(RRSeries series, WaveformOptions options)
    {
        var notes = new NoteList();
        if (series.Kind == SeriesKind.Signal)
        {
            throw HrvError.NotIntervals.Because("It is a signal with no unit, and has no beats to draw.");
        }

        var population = options.Population ?? series.Population;
        var scale = PopulationProfile.Of(population).TimeScale;
        var isEcg = options.Signal == SignalKind.Ecg;
        if (isEcg && options.SampleRate * scale < LeastAdultRate)
        {
            notes.Add(
                "SampleRate",
                $"At {options.SampleRate} Hz the R waves fall between the samples. "
                    + $"Give -SampleRate {Math.Ceiling(LeastAdultRate / scale)} or more."
            );
        }

        var channel = isEcg ? "ECG" : "PPG";
        var step = Invariant(
            $"synthetic {channel} ({options.SampleRate} Hz, noise {options.Noise}, hum {options.Hum}, "
                + $"drift {options.Drift}, seed {options.Seed})"
        );
        var info = new RecordingInfo(series.Name, $"{series.Steps}; {step}")
        {
            Tags = series.Tags,
            Population = population,
        }.WithNotes(notes);
        var maker = new WaveformSynthesizer(series, options, scale);
        return new(
            info,
            channel,
            options.Signal,
            isEcg ? "mV" : "",
            new(options.SampleRate, maker.count, maker.Blocks)
        );
    }

    /// <summary>Five minutes of the default heart, sped up as its waves are.</summary>
    public static RRSeries DefaultHeart(WaveformOptions options, Workers workers)
    {
        var scale = PopulationProfile.Of(options.Population ?? Population.Adult).TimeScale;
        var adult = new SynthesisOptions();
        var heart = adult with
        {
            Seed = options.Seed,
            Beats = (int)Math.Round(5 * adult.HeartRate / scale),
            HeartRate = Math.Round(adult.HeartRate / scale, 2),
            Deviation = adult.Deviation * scale,
            BreathingRate = Math.Round(adult.BreathingRate / scale, 2),
            BreathingAmplitude = adult.BreathingAmplitude * scale,
        };
        return Synthesizer.Create(heart, workers);
    }

    /// <summary>The beats on both sides stay whole. A gap that took no time breaks the interval after it.</summary>
    private void AddGap(double resumes, double nextBeat, char label)
    {
        var from = beats[^1].Time;
        var tookTime = resumes - from > 0.1 * scale;
        var to = tookTime ? resumes : nextBeat;
        var margin = Math.Min(0.45 * scale, 0.4 * (to - from));
        gaps.Add((from + margin, to - margin));
        if (tookTime)
        {
            beats.Add((resumes, label));
        }
    }

    private IEnumerable<ReadOnlyMemory<double>> Blocks(Workers workers)
    {
        var random = new SeededRandom(options.Seed, NoiseStream);
        var phase = 2 * Math.PI * random.NextDouble();
        var block = new double[SampleSource.BlockLength];
        var beat = 0;
        var gap = 0;
        for (long first = 0; first < count; first += block.Length)
        {
            workers.ThrowIfStopped();
            var length = (int)Math.Min(block.Length, count - first);
            for (var i = 0; i < length; i++)
            {
                var time = (first + i) / options.SampleRate;
                while (beat < beats.Count && beats[beat].Time + BeatShapes.Reach * scale < time)
                {
                    beat++;
                }

                while (gap < gaps.Count && gaps[gap].To < time)
                {
                    gap++;
                }

                var value = Heart(time, beat) + Disturbance(time, phase, random);
                var isLost = gap < gaps.Count && time >= gaps[gap].From;
                block[i] = isLost ? double.NaN : Math.Round(value, 6) + 0.0;
            }

            yield return block.AsMemory(0, length);
        }
    }

    private double Heart(double time, int firstInReach)
    {
        var reach = BeatShapes.Reach * scale;
        var sum = 0.0;
        for (var i = firstInReach; i < beats.Count && beats[i].Time - reach < time; i++)
        {
            var since = (time - beats[i].Time) / scale;
            var neighbour = since < 0 ? i - 1 : i + 1;
            var hasNeighbour = neighbour >= 0 && neighbour < beats.Count;
            var room = hasNeighbour ? Math.Min(1, Math.Abs(beats[neighbour].Time - beats[i].Time) / reach) : 1;
            foreach (var wave in BeatShapes.Of(options.Signal, beats[i].Label))
            {
                sum += wave.At(wave.Yields ? since / room : since);
            }
        }

        return sum;
    }

    private double Disturbance(double time, double phase, SeededRandom random)
    {
        double Sine(double hertz) => Math.Sin(2 * Math.PI * hertz * time + phase);
        var noise = options.Noise > 0 ? options.Noise * random.NextGaussian() : 0;
        var hum = options.Hum > 0 ? options.Hum * Sine(MainsHertz) : 0;
        var drift = options.Drift > 0 ? options.Drift * (0.6 * Sine(0.07) + 0.4 * Sine(0.26)) : 0;
        return noise + hum + drift;
    }
}
