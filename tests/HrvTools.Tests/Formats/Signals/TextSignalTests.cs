using System.Text;
using HrvTools.Import;
using HrvTools.Numerics;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;
using HrvTools.Series.Signals;
using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

public class TextSignalTests
{
    private const string Apple =
        "Name,Erika Muster\nGeburtstag,\"12.08.1964\"\nAufzeichnungsdatum,2021-03-04 10:20:30 +0100\n"
        + "Klassifizierung,Sinusrhythmus\nSymptome,\nSoftwareversion,1.90\nGer\u00E4t,\"Watch6,1\"\n"
        + "Messrate,\"511,422 Hertz\"\n\n\nAbleitung,Ableitung I\nEinheit,\u00B5V\n\n-12,345\n\"7,5\"\n100\n";

    private const string Empatica = "1600000000.000000\n64.000000\n-0.00\n1.25\n-3.5\n";

    private static readonly Dictionary<string, byte[]> Files = new()
    {
        ["Apple"] = Utf8(Apple),
        ["Empatica"] = Utf8(Empatica),
        ["Session"] = Zip(("IBI.csv", "1600000000.0, IBI\n"), ("BVP.csv", Empatica)),
        ["Gzip"] = Gzip(Table("t,ECG", 40, i => $"{i * 0.004:F3},{Wave(i)}")),
        ["Header"] = Utf8(Table("# Sampling Rate (Hz):= 1000.00\n# Labels:= ECG", 40, i => $"{Wave(i)}")),
        ["Clock"] = Utf8(Table("Time;PPG", 40, i => $"{Clock(i * 0.01):HH:mm:ss.fff};{Wave(i)}")),
        ["Polar"] = Utf8(Polar("timestamp [ms];ecg [uV]", 40, i => i)),
    };

    public static TheoryData<string> Names => [.. Files.Keys];

    [Fact]
    public void An_empatica_pulse_wave_has_the_presses_of_its_button()
    {
        var signal = Open(Zip(("BVP.csv", Empatica), ("tags.csv", "1600000012.5\n")));
        Assert.Equal([new Marker("Tag 1", 12.5)], signal.Info.Source.Markers);
    }

    [Fact]
    public void An_apple_ecg_is_read_in_any_language_and_leaves_the_person_out()
    {
        var signal = Open(Apple);
        Assert.Equal((511.422, "\u00B5V", SignalKind.Ecg), (signal.SampleRate, signal.Unit, signal.Signal));
        Assert.Equal([-12.345, 7.5, 100], signal.ToArray());
        Assert.Equal(new DateTime(2021, 3, 4, 10, 20, 30), signal.StartTime);
        Assert.DoesNotMatch("Erika|1964", $"{signal.Info} {signal.Channel}");
    }

    [Theory]
    [InlineData("Empatica")]
    [InlineData("Session")]
    public void Empatica_gives_its_pulse_wave(string name)
    {
        var signal = Open(Files[name]);
        Assert.Equal((64, SignalKind.Ppg), (signal.SampleRate, signal.Signal));
        Assert.Equal(new DateTime(2020, 9, 13, 12, 26, 40), signal.StartTime);
        Assert.Equal([0, 1.25, -3.5], signal.ToArray());
    }

    [Theory]
    [InlineData("timestamp [ms];ecg [uV]", "ecg [uV]", SignalKind.Ecg)]
    [InlineData("ambient;channel 0", "channel 0", SignalKind.Ppg)]
    public void Polar_takes_its_rate_and_gaps_from_the_sensor(string columns, string channel, SignalKind kind)
    {
        var notes = new NoteList();
        var signal = Open(Polar(columns, 2000, i => i < 730 ? i : i + 73), notes: notes);
        Assert.Equal((channel, kind, 2073), (signal.Channel, signal.Signal, signal.Samples));
        Near(1e9 / 7_682_800, signal.SampleRate, 1e-4);
        Assert.Equal(Enumerable.Range(730, 73), Missing(signal));
        Assert.Contains("line 732", Assert.Single(notes).Message);
    }

    [Theory]
    [InlineData("time", 360, 1, 0, 3, 0)]
    [InlineData("Time (s)", 960, 1, 0, 3, 0)]
    [InlineData("Time (s)", 1000, 1, 0, 2, 0)]
    [InlineData("Time (ms)", 1000, 1e3, 0, 0, 0)]
    [InlineData("t_us", 512, 1e6, 5e6, 0, 0)]
    [InlineData("timestamp", 130.16, 1e3, 1.7e12, 0, 0)]
    [InlineData("timestamp", 250, 1e9, 1.7e18, 0, 0.001)]
    [InlineData("timestamp", 250, 1, 1.7e9, 6, 0.02)]
    [InlineData("timestamp", 125, 1, 1.7e9, 0, 0)]
    public void Rounded_and_jittery_stamps_give_the_true_rate_and_the_true_gap(
        string name,
        double rate,
        double perSecond,
        double origin,
        int decimals,
        double jitter
    )
    {
        var (random, notes, lost) = (new Random(1), new NoteList(), (int)(3 * rate));
        string Stamp(int i) =>
            (origin + (i / rate + jitter * random.NextDouble()) * perSecond).ToString($"F{decimals}", Invariantly);
        var text = Table($"{name},ECG", 40000, i => $"{Stamp(i < 20000 ? i : i + lost)},{Wave(i)}");
        var signal = Open(text, notes: notes);
        Near(1, signal.SampleRate / rate, 1e-4);
        Near(lost, Missing(signal).Length, 1);
        Assert.Equal((20000, "ClockJumps"), (Missing(signal)[0], Assert.Single(notes).Id));
    }

    [Fact]
    public void Samples_stamped_by_the_packet_and_a_late_stamp_are_no_gaps()
    {
        var packets = Open(Table("time,ECG", 20000, i => $"{i / 50 * 0.2 + i % 50 * 1e-5:F5},{Wave(i)}"));
        Near(250, packets.SampleRate, 0.01);
        var late = Open(Table("time,ECG", 2000, i => $"{(i is > 900 and < 905 ? 905 : i) * 0.004:F3},{Wave(i)}"));
        Assert.Equal((20000, 2000, 250), (packets.Samples, late.Samples, late.SampleRate));
    }

    [Theory]
    [InlineData("Fs: 500\nECG", "{1}", 500)]
    [InlineData("Sample rate,0.5 kHz\nn,ECG", "{0},{1}", 500)]
    [InlineData("Sampling frequency = 1,000 Hz\nECG,RSP", "{1},3", 1000)]
    [InlineData("# time ecg", "{2:F3} {1}", 250)]
    [InlineData("'Elapsed time','MLII'\n'hh:mm:ss.mmm','mV'", "'0:{2:00.000}',{1}", 250)]
    [InlineData("Interval=\t0.004 s\nChannelTitle=\tECG", "{2:F3}\t{1}", 250)]
    [InlineData("", "{2:F3},{1}", 250)]
    public void Layouts_of_every_kind_give_the_same_samples(string header, string row, double rate)
    {
        var signal = Open(Table(header, 500, i => $"{string.Format(Invariantly, row, i, Wave(i), i * 0.004)}"));
        Assert.Equal((rate, header == "" ? SignalKind.Auto : SignalKind.Ecg), (signal.SampleRate, signal.Signal));
        Assert.Equal(Sample.Of(500, Wave), signal.ToArray());
    }

    [Fact]
    public void Decimal_commas_utf16_gzip_and_midnight_are_read()
    {
        var text = Table("Zeit;EKG", 900, i => $"{Clock(i * 0.01):HH:mm:ss.fff};{Wave(i) / 8}").Replace('.', ',');
        Assert.All((byte[][])[Encoding.Unicode.GetBytes(text), Gzip(text)], bytes =>
        {
            Assert.Equal(100, Open(bytes).SampleRate);
            Assert.Equal(Sample.Of(900, i => Wave(i) / 8), Open(bytes).ToArray());
        });
    }

    [Theory]
    [InlineData("ECG", "{1}")]
    [InlineData("time,ECG", "{0},{1}")]
    [InlineData(",ECG", "{0},{1}")]
    public void A_rate_is_never_guessed(string header, string row)
    {
        var text = Table(header, 300, i => $"{string.Format(Invariantly, row, i, Wave(i))}");
        Refused(HrvError.AmbiguousInput, () => Open(text), "-SampleRate");
        Assert.Equal(Sample.Of(300, Wave), Open(text, 200).ToArray());
    }

    [Theory]
    [InlineData("ECG\n1\n2\n\n4\nNaN\n6\n7\n\n\n", new[] { 2, 4 })]
    [InlineData("ECG,RSP\n1,1\n,2\n3,1\n,\n2,1\noops,2\n1,1\n2,2\n1,1\n2,2\n1,1\n", new[] { 1, 3, 5 })]
    [InlineData("ECG\n\n1\n\n2\n\n1\n\n\n\n2\n\n1\n", new[] { 3 })]
    public void Empty_cells_keep_their_place(string text, int[] missing)
    {
        var notes = new NoteList();
        Assert.Equal(missing, Missing(Open(text, 100, notes)));
        Assert.Contains("gaps", notes[0].Message);
    }

    [Theory]
    [InlineData(500, 0.004, "says 250 Hz")]
    [InlineData(null, 0.005, "strays")]
    [InlineData(null, -0.004, "runs back")]
    public void Doubts_about_the_clock_are_told(int? given, double laterStep, string warning)
    {
        var notes = new NoteList();
        double Time(int i) => i < 2000 ? i * 0.004 : (laterStep > 0 ? 8 : 0) + (i - 2000) * Math.Abs(laterStep);
        Open(Table("time,ECG", 4000, i => $"{Time(i):F3},{Wave(i)}"), given, notes);
        Assert.Contains(warning, Assert.Single(notes).Message);
    }

    [Theory]
    [InlineData("Gzip")]
    [InlineData("Session")]
    [InlineData("Polar")]
    public void Samples_are_read_after_the_import_has_ended_and_stop_when_told(string name)
    {
        using var import = new CancellationTokenSource();
        var stopped = new Workers(1, import.Token);
        var signal = new Recording(new("x", () => new MemoryStream(Files[name]), new(), [], stopped)).Signal();
        import.Cancel();
        Assert.Equal(Open(Files[name]).ToArray(), signal.ToArray());
        Assert.Throws<OperationCanceledException>(() => signal.Data.Blocks(stopped).Count());
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Any_mutation_ends_in_as_many_samples_as_stated_or_in_our_own_error(string name)
    {
        var random = new Random(1);
        for (var round = 0; round < Mutations; round++)
        {
            var bytes = DamagedFileTests.Mutate(DamagedFileTests.Mutate(Files[name], random), random);
            var failure = Record.Exception(() =>
            {
                var source = FileFaults.Explained(() => Open(bytes)).Data;
                var most = Math.Min(source.Count, 100L * SampleSource.BlockLength);
                Assert.Equal(most, source.Blocks(Workers.One).Take(100).Sum(block => (long)block.Length));
                Assert.True(source.Rate > 0 && double.IsFinite(source.Rate));
            });
            Assert.True(failure is null or HrvException, $"Round {round}: {failure}");
        }
    }

    private static IFormatProvider Invariantly => System.Globalization.CultureInfo.InvariantCulture;

    private static double Wave(int i) => i * 37 % 101 - 30;

    private static string Table(string header, int rows, Func<int, FormattableString> row) =>
        header
        + "\n"
        + string.Concat(Enumerable.Range(0, rows).Select(i => FormattableString.Invariant(row(i)) + "\n"));

    private static string Polar(string columns, int rows, Func<int, int> place) =>
        Table($"Phone timestamp;sensor timestamp [ns];{columns}", rows, i =>
            $"{Clock(i / 73):yyyy-MM-ddTHH:mm:ss.fff};{599_616_000_000_000_000 + place(i) * 7_682_800L};{i};{Wave(i)}"
        );

    private static int[] Missing(HrvSignal signal) =>
        [.. signal.ToArray().Index().Where(sample => double.IsNaN(sample.Item)).Select(sample => sample.Index)];

    private static HrvSignal Open(string text, double? rate = null, NoteList notes = null) =>
        Open(Utf8(text), rate, notes);

    private static HrvSignal Open(byte[] bytes, double? rate = null, NoteList notes = null)
    {
        var signal = new Recording(
            new("x", () => new MemoryStream(bytes), new() { SampleRate = rate }, [], Workers.One)
        ).Signal();
        notes?.AddRange(signal.Info.History.Notes);
        return signal;
    }
}
