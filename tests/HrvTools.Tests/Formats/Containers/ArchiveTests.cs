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
        var members = values
            .Chunk(17_000)
            .SelectMany(part => Packed(Utf8(string.Join('\n', part) + "\n"), CompressionLevel.Optimal));
        Assert.Equal(values, Read([.. members]).ToArray());
    }

    [Theory]
    [InlineData(CompressionLevel.NoCompression, "utf-8")]
    [InlineData(CompressionLevel.Optimal, "utf-8")]
    [InlineData(CompressionLevel.Optimal, "utf-16")]
    public void A_gzip_that_is_cut_anywhere_gives_its_whole_lines_with_a_note(CompressionLevel level, string encoding)
    {
        double[] values = [.. Noise(200, memory: 0.5).Select(value => Math.Round(value, 1))];
        var text = Encoding
            .GetEncoding(encoding)
            .GetBytes(string.Concat(values.Select(value => FormattableString.Invariant($"{value}\r\n"))));
        var member = Packed(text, level);
        byte[] both = [.. member, .. member];
        for (var length = member.Length / 2; length < both.Length; length++)
        {
            // GZipStream gives all that can be unpacked, and says nothing of the cut.
            using var peer = new StreamReader(
                new GZipStream(new MemoryStream(both[..length]), CompressionMode.Decompress),
                Encoding.GetEncoding(encoding)
            );
            var (lines, notes) = (peer.ReadToEnd().Count(sign => sign == '\r'), new NoteList());
            Assert.Equal(values.Concat(values).Take(lines), Read(both[..length], null, notes).ToArray());
            Assert.Equal(length == member.Length ? 0 : 1, notes.Count(note => note.Id == "Truncated"));
        }
    }

    [Fact]
    public void A_gzip_with_nothing_whole_or_with_zeros_for_its_end_is_refused()
    {
        Assert.All(Enumerable.Range(3, 8), length =>
            Refused(HrvError.CorruptFile, () => Read(Member[..length]), "cut short")
        );
        Refused(HrvError.CorruptFile, () => Read([.. Member[..^30], .. new byte[30]]));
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

    private static byte[] Packed(byte[] content, CompressionLevel level)
    {
        var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, level))
        {
            gzip.Write(content);
        }

        return bytes.ToArray();
    }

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
