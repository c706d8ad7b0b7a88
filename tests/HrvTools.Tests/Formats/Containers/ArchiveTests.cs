using System.IO.Compression;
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
        var bytes = new MemoryStream();
        foreach (var part in values.Chunk(17_000))
        {
            using var gzip = new GZipStream(bytes, CompressionLevel.Optimal, leaveOpen: true);
            gzip.Write(Utf8(string.Join('\n', part) + "\n"));
        }

        Assert.Equal(values, Read(bytes.ToArray()).ToArray());
    }

    [Fact]
    public void A_gzip_cut_inside_any_member_is_refused()
    {
        byte[] both = [.. Member, .. Member];
        Assert.All(Enumerable.Range(3, both.Length - 3).Where(length => length != Member.Length), length =>
            Refused(HrvError.CorruptFile, () => Read(both[..length]))
        );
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
