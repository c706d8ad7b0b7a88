using System.IO.Compression;
using System.Text;
using HrvTools.Series.Notes;
using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

public class ArchiveTests
{
    private static readonly byte[] Member = ByName["Text gzip"]();

    [Fact]
    public void Members_are_joined_whatever_their_headers_and_padding()
    {
        byte[] empty = [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 3, 0, .. new byte[8]];
        byte[] named = [.. Member[..3], 28, .. Member[4..10], 2, 0, 0, 7, .. "rr.txt\0note\0"u8, .. Member[10..]];
        Assert.Equal([.. RR, .. RR], Read([.. Member, .. empty, .. named, .. empty, 0, 0, 0]).ToArray());
    }

    [Fact]
    public void Long_members_are_read_whole()
    {
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, 30_000).Select(_ => random.Next(700, 900))];
        var members = values.Chunk(17_000).SelectMany(part => Packed(Utf8(Listed(part))));
        Assert.Equal(values, Read([.. members]).ToArray());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_cut_gzip_gives_its_whole_lines_with_a_note(string encoding)
    {
        double[] values = [.. Noise(200, memory: 0.5).Select(value => Math.Round(value, 1))];
        var member = Packed(Encoding.GetEncoding(encoding).GetBytes(Listed(values)));
        byte[] both = [.. member, .. member];
        var refused = 0;
        for (var length = member.Length / 2; length < both.Length; length++)
        {
            var (notes, read) = (new NoteList(), Array.Empty<double>());
            if (Record.Exception(() => read = Read(both[..length], null, notes).ToArray()) is { } fault)
            {
                Assert.Equal(HrvError.CorruptFile, Assert.IsType<HrvException>(fault).Error);
                refused++;
                continue;
            }

            // GZipStream gives all that can be unpacked, and says nothing of the cut.
            var peer = new GZipStream(new MemoryStream(both[..(length - 8)]), CompressionMode.Decompress);
            using var text = new StreamReader(peer, Encoding.GetEncoding(encoding));
            Assert.InRange(read.Length, text.ReadToEnd().Count(sign => sign == '\r'), 2 * values.Length);
            Assert.Equal(values.Concat(values).Take(read.Length), read);
            Assert.Equal(
                length == member.Length ? 0 : 1,
                notes.Count(note => note is { Id: "Truncated", Stretch: null })
            );
        }

        // A few cuts end as damage would.
        Assert.InRange(refused, 0, both.Length / 100);
    }

    [Fact]
    public void A_gzip_with_nothing_whole_is_refused() =>
        Assert.All(Enumerable.Range(3, 16), length =>
            Refused(HrvError.CorruptFile, () => Read(Member[..length]), "cut short")
        );

    [Fact]
    public void What_follows_a_cut_in_a_gzip_gives_no_values()
    {
        double[] values = [.. Noise(5000, memory: 0.5).Select(value => Math.Round(value))];
        var whole = Packed(Utf8(Listed(values)));
        byte[] named = [.. Member[..3], 8, .. Member[4..10], .. "rr.txt\0"u8, .. Member[10..]];
        byte[][] tails =
        [
            [.. new byte[99], 10],
            Encoding.Unicode.GetBytes("Timed out"),
            [.. Enumerable.Repeat((byte)255, 99)],
            Utf8("<p>Timed out</p>\n"),
            Member,
            named,
        ];
        foreach (var cut in Enumerable.Range(whole.Length / 2, 20))
        {
            Assert.All(tails, tail => Refused(HrvError.CorruptFile, () => Read([.. whole[..cut], .. tail])));
            var read = Read([.. whole[..cut], .. "\r\n"u8]).ToArray();
            Assert.Equal(values[..read.Length], read);
        }
    }

    [Fact]
    public void No_flipped_bit_in_a_gzip_changes_the_values() => AssertFlipsAreNoticed([.. Member, .. Member], 3);

    [Theory]
    [InlineData("Xlsx")]
    [InlineData("Empatica")]
    [InlineData("AppleHealth zip")]
    public void No_flipped_bit_in_a_zip_changes_the_values(string name) => AssertFlipsAreNoticed(ByName[name](), 4);

    [Fact]
    public void Damage_after_the_last_byte_that_a_reader_needs_is_noticed()
    {
        var zip = Zip(("export.xml", Apple(1) + new string(' ', 100_000) + "#"));
        zip[zip.AsSpan().IndexOf("   #"u8)] ^= 1;
        Refused(HrvError.CorruptFile, () => Read(zip), "checksum");
    }

    private static string Listed(double[] values) =>
        string.Concat(values.Select(value => FormattableString.Invariant($"{value}\r\n")));

    private static byte[] Packed(byte[] content) => Gzip(content, CompressionLevel.Optimal);

    private static void AssertFlipsAreNoticed(byte[] whole, int signatureLength)
    {
        var expected = Read(whole).ToArray();
        for (var at = signatureLength; at < whole.Length; at++)
        {
            byte[] damaged = [.. whole];
            damaged[at] ^= 1;
            double[] values = null;
            if (Record.Exception(() => values = Read(damaged).ToArray()) is null)
            {
                Assert.Equal(expected, values);
            }
        }
    }
}
