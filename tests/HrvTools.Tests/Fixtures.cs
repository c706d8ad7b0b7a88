using System.Text;
using HrvTools.Formats;
using HrvTools.Import;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Studies.Rows;
using HrvTools.Synthesis;

namespace HrvTools.Tests;

internal static class Fixtures
{
    /// <summary>How many damaged copies of each sample are read. CI asks for all.</summary>
    public static readonly int Mutations = Environment.GetEnvironmentVariable("HRVTOOLS_THOROUGH") is null ? 200 : 1000;

    /// <summary>An AR(1) series around 800 ms, from a generator that the code under test does not share.</summary>
    public static double[] Noise(int length, int seed = 1, double memory = 0.7, double quantum = 0)
    {
        var (random, state) = (new Random(seed), 0.0);
        return
        [
            .. Enumerable
                .Range(0, length)
                .Select(_ =>
                    800 + 30 * (state = memory * state + MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1))
                )
                .Select(value => quantum > 0 ? Math.Round(value / quantum) * quantum : value),
        ];
    }

    /// <summary>NaN marks a gap.</summary>
    public static RRSeries Intervals(params double[] values) =>
        SeriesBuilder.FromIntervals(new("test", "made"), values);

    public static RRSeries Signal(IEnumerable<double> values) => ValueColumn.ToSignal([.. values], new("test", "made"));

    public static RRSeries Synthetic(SynthesisOptions options) => Synthesizer.Create(options, Workers.One);

    public static Workers Threads(int count) => new(count, CancellationToken.None);

    public static List<RRSeries> ReadAll(byte[] bytes, ImportOptions options = null, NoteList notes = null)
    {
        var file = new InputFile(
            "/no-such-folder/sample.x",
            () => new MemoryStream(bytes),
            options ?? new(),
            [],
            Workers.One
        );
        var all = new Recording(file).Series();
        notes?.AddRange(all.SelectMany(series => series.Notes).Distinct());
        return all;
    }

    public static RRSeries Read(byte[] bytes, ImportOptions options = null, NoteList notes = null) =>
        Assert.Single(ReadAll(bytes, options, notes));

    public static RRSeries Read(string text, ImportOptions options = null, NoteList notes = null) =>
        Read(Encoding.UTF8.GetBytes(text), options, notes);

    /// <summary>The notes that are no warnings, as one text.</summary>
    public static string Routine(HrvResult result) =>
        string.Join(" ", result.GetNotes().Where(note => note.Level == NoteLevel.Routine));

    public static void Refused(HrvError error, Func<object> action, string mentioning = "")
    {
        var refusal = Assert.Throws<HrvException>(action);
        Assert.Equal(error, refusal.Error);
        Assert.Contains(mentioning, refusal.Message);
    }

    public static void Near(double expected, double? actual, double within) =>
        Assert.InRange(actual ?? double.NaN, expected - within, expected + within);

    public static void Near(IEnumerable<double> expected, IEnumerable<double> actual, double within)
    {
        Assert.Equal(expected.Select(double.IsNaN), actual.Select(double.IsNaN));
        Assert.All(expected.Zip(actual).Where(pair => !double.IsNaN(pair.First)), pair =>
            Near(pair.First, pair.Second, within)
        );
    }

    public static ResultRow Row(params (string Column, object Value)[] cells) =>
        new(cells.ToDictionary(cell => cell.Column, cell => cell.Value));
}
