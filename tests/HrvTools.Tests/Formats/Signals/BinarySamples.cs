using System.IO.Compression;
using System.Text;
using static System.FormattableString;
using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

/// <summary>Binary files of waveforms, built from the descriptions of their formats.</summary>
internal static class BinarySamples
{
    public const string Patient = "PATIENT-NAME";

    /// <summary>Values that fit so many bits, without the lowest, which stands for no sample.</summary>
    public static int[] Values(int count, int bits, int seed = 1)
    {
        var random = new Random(seed);
        var limit = 1L << (bits - 1);
        return [.. Enumerable.Range(0, count).Select(_ => (int)random.NextInt64(1 - limit, limit))];
    }

    public static byte[] Pack(int format, params int[] values) =>
        format switch
        {
            8 => [.. values.Select((value, i) => (byte)(value - (i == 0 ? 0 : values[i - 1])))],
            61 => [.. values.SelectMany(value => Low(value, 2).Reverse())],
            80 => [.. values.Select(value => (byte)(value + 128))],
            160 => [.. values.SelectMany(value => Low(value + 32768, 2))],
            212 => [.. values.Chunk(2).SelectMany(two => Low(Pair(two[0], two.ElementAtOrDefault(1)), two.Length + 1))],
            310 => [.. values.Chunk(3).SelectMany(three => Low(Split([.. three, 0, 0]), three.Length == 1 ? 2 : 4))],
            311 =>
            [
                .. values
                    .Chunk(3)
                    .SelectMany(three => Low(three.Select((v, i) => (v & 1023) << (10 * i)).Sum(), three.Length + 1)),
            ],
            _ => [.. values.SelectMany(value => Low(value, format / 8))],
        };

    /// <summary>Records of one second: a breath, four samples of ECG that count on, and annotations.</summary>
    public static byte[] EdfPlus(int width, params string[] annotations)
    {
        static string Each(int length, params string[] texts) => string.Concat(texts.Select(t => t.PadRight(length)));
        const int Slots = 60;
        var header =
            (width == 2 ? "0       " : "\u00FFBIOSEMI")
            + Each(160, Patient)
            + "12.10.1816.54.12"
            + Invariant($"{1024, -8}{"EDF+D", -44}{annotations.Length, -8}{1, -8}{3, -4}")
            + Each(16, "Resp", "ECG", width == 2 ? "EDF Annotations" : "BDF Annotations")
            + Each(80, "", "", "")
            + Each(8, "", "\u00B5V", "", "0", "60", "0", "1", "-40", "1", "0", "-100", "0", "1", "100", "1")
            + Each(80, "", "", "")
            + Each(8, "1", "4", $"{Slots}")
            + Each(32, "", "", "");
        IEnumerable<byte> Record(string text, int i) =>
            Pack(8 * width, [77, .. Enumerable.Range(4 * i - 2, 4)])
                .Concat(Utf8(text.Replace('|', '\x14').Replace('~', '\x15').PadRight(Slots * width, '\0')));
        return [.. Encoding.Latin1.GetBytes(header), .. annotations.SelectMany(Record)];
    }

    /// <summary>Leads II and V5 at 200 Hz, with 5 and 2 microvolts a unit, after six bytes of comment.</summary>
    public static byte[] Ishne(string signature, int statedSamples, byte[] data)
    {
        var header = new byte[528];
        Utf8(signature).CopyTo(header, 0);
        Pack(32, 6, statedSamples, 522, 528).CopyTo(header, 10);
        Utf8(Patient).CopyTo(header, 28);
        Pack(16, 29, 2, 2020, 1, 3, 2020, 13, 14, 15, 2, 6, 15).CopyTo(header, 138);
        Pack(16, 5000, 2000).CopyTo(header, 206);
        Pack(16, 200).CopyTo(header, 272);
        return [.. header, .. data];
    }

    public static byte[] IshneBeats(params (char Label, int Step)[] entries) =>
        Ishne("ANN  1.0", 0, [.. Pack(32, 100), .. entries.SelectMany(entry => Pack(16, entry.Label, entry.Step))]);

    /// <summary>
    /// At 500 ticks a second. Sample k of channel c is k % 1000 - c: stored as it is in the second channel, and in
    /// the others as a whole number to be halved and raised by 3. A marker stands at tick 0, and one at tick 250.
    /// </summary>
    public static byte[] Biopac(
        int revision,
        bool bigEndian,
        bool compressed,
        params (int Divider, int Count)[] channels
    )
    {
        var isNew = revision > 60;
        byte[] Ordered(byte[] bytes) => bigEndian ? [.. bytes.Reverse()] : bytes;
        byte[] Short(int value) => Ordered(Pack(16, value));
        byte[] Int(int value) => Ordered(Pack(32, value));
        byte[] Real(double value) => Ordered(BitConverter.GetBytes(value));
        byte[] Stored(int c, int k) => c == 1 ? BitConverter.GetBytes(k % 1000 - 1.0) : Pack(16, k % 1000 - c);
        byte[] Mark(int tick, string style, string text) =>
            isNew
                ? Block(
                    32 + text.Length + 1,
                    (0, Int(tick)),
                    (10, Utf8(style)),
                    (14, Ordered(BitConverter.GetBytes(1_600_000_000_000))),
                    (30, Short(text.Length + 1)),
                    (32, Utf8(text))
                )
                : Block(12 + text.Length + 1, (0, Int(tick)), (10, Short(text.Length)), (12, Utf8(text)));

        var file = new List<byte>();
        file.AddRange(
            Block(
                2400,
                (2, Int(revision)),
                (6, Int(2400)),
                (10, Short(channels.Length)),
                (16, Real(2)),
                (isNew ? 972 : 1936, Int(compressed ? 1 : 0)),
                (2398, Short(1))
            )
        );
        file.AddRange(isNew ? Block(40, (0, Int(40))) : []);
        file.AddRange(
            channels.SelectMany(
                (channel, c) =>
                    Block(
                        254,
                        (0, Int(254)),
                        (6, Utf8(c == 0 ? "ECG" : $"C{c}")),
                        (68, Utf8("mV")),
                        (88, Int(channel.Count)),
                        (92, Real(0.5)),
                        (100, Real(3)),
                        (isNew ? 152 : 250, Short(channel.Divider))
                    )
            )
        );
        file.AddRange(Block(8, (0, isNew ? Int(8) : Short(8))));
        file.AddRange(channels.SelectMany((_, c) => Short(c == 1 ? 8 : 2).Concat(Short(c == 1 ? 1 : 2))));
        var inTimeOrder = channels
            .SelectMany((channel, c) => Enumerable.Range(0, channel.Count).Select(k => (c, k)))
            .OrderBy(sample => sample.k * channels[sample.c].Divider);
        file.AddRange(compressed ? [] : inTimeOrder.SelectMany(sample => Ordered(Stored(sample.c, sample.k))));
        file.AddRange(Block(isNew ? 41 : 8, (4, Int(isNew ? 3 : 2))));
        file.AddRange([.. Mark(0, "apnd", "Segment 1"), .. Mark(250, "defl", "Stand")]);
        file.AddRange(isNew ? Block(6 + 58, (0, Int(6))) : Block(10 + 38, (0, Pack(32, 0x11223344))));
        for (var c = 0; compressed && c < channels.Length; c++)
        {
            var stream = Zlib([.. Enumerable.Range(0, channels[c].Count).SelectMany(k => Stored(c, k))]);
            file.AddRange([.. Block(65, (44, Int(3)), (48, Int(2)), (56, Int(stream.Length))), .. stream]);
        }

        return [.. file];
    }

    private static byte[] Block(int length, params (int At, byte[] Bytes)[] fields)
    {
        var block = new byte[length];
        Array.ForEach(fields, field => field.Bytes.CopyTo(block, field.At));
        return block;
    }

    private static byte[] Zlib(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write(bytes);
        }

        return packed.ToArray();
    }

    private static IEnumerable<byte> Low(int value, int bytes) => BitConverter.GetBytes(value).Take(bytes);

    private static int Pair(int first, int second) => first & 0xFFF | (second >> 8 & 15) << 12 | (second & 255) << 16;

    private static int Split(int[] v) =>
        (v[0] & 1023) << 1 | (v[2] & 31) << 11 | (v[1] & 1023) << 17 | (v[2] >> 5 & 31) << 27;
}
