using HrvTools.Analyses.Poincare;
using HrvTools.Numerics;
using HrvTools.Series.Notes;

namespace HrvTools.Tests;

/// <summary>Numbers that are not one interval a beat, and hearts that must not be taken for them.</summary>
public class BelievabilityTests
{
    private readonly NoteList notes = [];

    [Theory]
    [InlineData(50, 0.12, 0)]
    [InlineData(100, 0.12, 2)]
    [InlineData(1000, 0.12, 3)]
    [InlineData(125, 0.012, 3)]
    [InlineData(360, 0.012, 5)]
    [InlineData(2000, 0.012, 5)]
    public void A_waveform_in_counts_is_refused_unless_its_unit_is_given(int rate, double strokeSeconds, double noise)
    {
        var lengths = Noise(30);
        var beats = lengths.Select((_, i) => lengths[..i].Sum() / 1000).ToArray();
        var jitter = Noise(20 * rate, memory: 0);
        double Height(double time) => beats.Sum(beat => 300 * Math.Exp(-Math.Pow((time - beat) / strokeSeconds, 2)));
        var text = string.Join(
            "\n",
            jitter.Select((value, i) => Math.Round(500 + Height((double)i / rate) + noise * (value - 800) / 30))
        );
        Refused(HrvError.WaveformOnly, () => Read(text), "waveform");
        Assert.Contains(
            "waveform",
            PoincareAnalysis.Analyze(Read(text, new() { Unit = IntervalUnit.Milliseconds })).Notes
        );
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(50)]
    public void Intervals_held_until_the_next_beat_are_refused(int rate)
    {
        var beats = Noise(200, quantum: 1);
        var ends = beats.Select((_, i) => beats[..(i + 1)].Sum()).ToList();
        var held = Plain.Range(150 * rate).Select(i => beats[ends.FindIndex(end => end > 1000.0 * i / rate)]);
        Refused(HrvError.NoIntervals, () => Read(string.Join("\n", held)), "holds each interval");
    }

    [Fact]
    public void Resampled_intervals_get_a_warning()
    {
        var spline = MathNet.Numerics.Interpolate.CubicSpline(Plain.Range(300).Select(i => 0.8 * i), Noise(300));
        Read(
            "RR\n" + string.Join("\n", Plain.Range(900).Select(i => Math.Round(spline.Interpolate(i / 4.0), 2))),
            null,
            notes
        );
        Assert.Contains("resampled", Assert.Single(notes).Message);
    }

    [Theory]
    [InlineData(857.14, 0, 0, 0, 7.8125)]
    [InlineData(857.14, 0, 0, 0.6, 1)]
    [InlineData(1000, 0, 0, 0, 1)]
    [InlineData(340, 20, 3000, 2, 8)]
    [InlineData(420, 90, 300, 4, 1)]
    [InlineData(900, 150, 25, 8, 1)]
    [InlineData(900, 150, 45, 8, 4)]
    public void No_heart_trips_a_check(double mean, double swing, double cycle, double jitter, double tick)
    {
        var noise = Noise(4000, memory: 0);
        var time = 0.0;
        double End(double value, int i) =>
            time += mean + (swing == 0 ? 0 : swing * Math.Sin(2 * Math.PI * i / cycle)) + jitter * (value - 800) / 30;
        var intervals = Sample.Steps([.. noise.Select(End).Select(end => Math.Round(end / tick) * tick)]);
        Assert.Equal(intervals, Read(string.Join("\n", intervals), null, notes).ToArray());
        Assert.Empty(notes);
    }

    [Theory]
    [InlineData("Condition", "1", "2", 10)]
    [InlineData("Lage", "liegen", "stehen", 2500)]
    public void A_column_that_changes_in_blocks_is_named(string header, string first, string second, int block)
    {
        var rows = Noise(2 * block, quantum: 1).Select((rr, i) => $"{(i < block ? first : second)};{rr}");
        Read($"{header};RR\n" + string.Join("\n", rows), null, notes);
        Assert.Contains($"Line {block + 2}: column 1 '{header}' changes", Assert.Single(notes).Message);
    }
}
