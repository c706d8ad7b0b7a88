using static HrvTools.Tests.BinarySamples;

namespace HrvTools.Tests;

public sealed class WfdbSignalTests : IDisposable
{
    private const double None = double.NaN;

    private readonly SignalFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(16, 16)]
    [InlineData(24, 24)]
    [InlineData(32, 32)]
    [InlineData(61, 16)]
    [InlineData(80, 8)]
    [InlineData(160, 16)]
    [InlineData(212, 12)]
    [InlineData(310, 10)]
    [InlineData(311, 10)]
    public void Each_format_is_read_across_blocks_with_its_missing_value(int format, int bits)
    {
        var values = Values(5 * 20_003, bits);
        values[6] = (int)-(1L << (bits - 1));
        folder.Write("r.dat", [1, 2, 3, .. Pack(format, values)]);
        folder.Write("r.hea", $"r 2 100 20003\nr.dat {format}+3\nr.dat {format}x4+3 4(-7)/uV 0 0 0 0 0 lead II");
        var second = values.Select((value, i) => i == 6 ? None : (value + 7.0) / 4).Where((_, i) => i % 5 > 0);
        Assert.Equal(second, folder.Read("r"));
        Near(values.Where((_, i) => i % 5 == 0).Select(value => value / 200.0), folder.Read("r.dat", "1"), 1e-8);
        var signal = folder.Open("r.hea");
        Assert.Equal((400, "uV", "lead II"), (signal.SampleRate, signal.Unit, signal.Channel));
        Assert.Empty(folder.Warnings);
    }

    [Fact]
    public void Differences_start_from_the_first_value_and_a_skew_passes_frames()
    {
        folder.Write("a.dat", Pack(8, 0, 5, -123, -100));
        folder.Write("b.dat", Pack(16, 1, 2, 3, 4, 5, 6, 7, 8));
        folder.Write("r.hea", "r 2 100 4 1:02:03.5 4/5/2006\na.dat 8 1 8 0 1000\nb.dat 16x2:1 1 16 1");
        Assert.Equal([1000, 1005, 877, 900], folder.Read("r", "1"));
        Assert.Equal([2, 3, 4, 5, 6, 7, None, None], folder.Read("b.dat", "2"));
        Assert.Equal(new DateTime(2006, 5, 4, 1, 2, 3, 500), folder.Open("r", "1").StartTime);
    }

    [Fact]
    public void Segments_keep_their_places_and_their_own_gains()
    {
        folder.Write("a.hea", "a 2 100 2\na.dat 16 1 0 0 0 0 0 II\na.dat 16 1 0 0 0 0 0 ABP");
        folder.Write("b.hea", "b 2 100 2\na.dat 16 1 0 0 0 0 0 ABP\na.dat 16 2 0 0 0 0 0 II");
        folder.Write("c.hea", "c 1 100 1\na.dat 16 1 0 0 0 0 0 ABP");
        folder.Write("layout.hea", "layout 2 100 0\n~ 0 1 0 0 0 0 0 ABP\n~ 0 1 0 0 0 0 0 II");
        folder.Write("a.dat", Pack(16, 10, 20, 30, 40));
        folder.Write("varied.hea", "varied/5 2 100 7\nlayout 0\na 2\n~ 2\nc 1\nb 2");
        folder.Write("fixed.hea", "fixed/3 2 100 6\n~ 1\na 3\na 2");
        Assert.Equal([10, 30, None, None, None, 10, 20], folder.Read("varied"));
        Assert.Empty(folder.Warnings);
        Assert.Equal([None, 10, 30, None, 10, 30], folder.Read("fixed"));
        Assert.Equal("Truncated", Assert.Single(folder.Warnings).Id);
    }

    [Fact]
    public void A_header_that_claims_too_much_gives_what_is_there()
    {
        folder.Write("r.dat", Pack(16, 1, 2, 3));
        folder.Write("r.hea", "r 1 100 99999999999\nr.dat 16 1");
        Assert.Equal([1, 2, 3], folder.Read("r"));
        Assert.Contains("3 of 99999999999", Assert.Single(folder.Warnings).Message);
    }

    [Fact]
    public void A_file_that_shrinks_and_a_stop_both_end_the_reading()
    {
        folder.Write("r.dat", new byte[40_000]);
        folder.Write("r.hea", "r 1 100\nr.dat 16");
        var signal = folder.Open("r");
        Assert.Throws<OperationCanceledException>(() => signal.Data.Read(0, 9, new(1, new(canceled: true))));
        folder.Write("r.dat", new byte[20_000]);
        Refused(HrvError.CorruptFile, signal.ToArray, "has changed");
    }

    [Theory]
    [InlineData("r 2\nr.dat 516\nr.dat 516", HrvError.UnknownFormat, "FLAC")]
    [InlineData("r 1\nr.dat 17", HrvError.UnknownFormat, "17")]
    [InlineData("r 1\nlost.dat 16", HrvError.FileNotFound, "lost.dat")]
    [InlineData("r 2\nr.dat 16", HrvError.CorruptFile, "1 of its 2")]
    [InlineData("r 1 -5\nr.dat 16", HrvError.CorruptFile, "rate")]
    [InlineData("r/1 1\nr 5", HrvError.CorruptFile, "segments of its own")]
    [InlineData("r 0 128", HrvError.EmptyInput, "no waveform")]
    public void A_record_that_cannot_be_read_is_refused(string header, HrvError error, string cause)
    {
        folder.Write("r.dat", Pack(16, 1, 2));
        folder.Write("r.hea", header);
        Refused(error, () => folder.Open("r"), cause);
    }
}
