using System.IO.Compression;
using System.Runtime.InteropServices;
using static HrvTools.Tests.Samples;

namespace HrvTools.Tests;

/// <summary>Small files of each laboratory format, written by its specification.</summary>
internal static class LabSamples
{
    public const string BrainVisionMarkers =
        "Brain Vision Data Exchange Marker File\n[Marker Infos]\nMk1=New Segment,,1,1,0,20240301080000000000\n"
        + "Mk2=Stimulus,S\\1 1,3,2,0\nMk3=New Segment,,5,1,0,20240301080000070000\nMk4=Comment,late,6,1,0\n";

    public static byte[] Bytes<T>(params T[] values)
        where T : struct => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    public static string BrainVision(string format = "INT_16", string order = "MULTIPLEXED", string data = "b.eeg") =>
        $"Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nDataFile={data}\nMarkerFile=b.vmrk\n"
        + $"DataFormat=BINARY\nDataOrientation={order}\nNumberOfChannels=2\nSamplingInterval=10000\n"
        + $"BinaryFormat={format}\nCh1=Fp1,,,\nCh2=ECG,,0.5,mV\n[Comment]\nCh2=Not this\n";

    /// <summary>
    /// 200 samples at 100 Hz, of which 50 more are lost halfway, and markers on a clock that is 14 s behind.
    /// </summary>
    public static byte[] Xdf() => Xdf(null);

    /// <summary>With another stream that has one sample at this stamp.</summary>
    public static byte[] Xdf(double? otherStamp, string otherName = "EDA", string label = null)
    {
        static byte[] Chunk(short tag, int stream, byte[] body) =>
            [4, .. Bytes(body.Length + 6), .. Bytes(tag), .. Bytes(stream), .. body];
        byte[] Header(int stream, string name, string format, int channels, int rate) =>
            Chunk(
                2,
                stream,
                Utf8(
                    $"<info><name>{name}</name><type>EEG</type><channel_count>{channels}</channel_count>"
                        + $"<nominal_srate>{rate}</nominal_srate><channel_format>{format}</channel_format>"
                        + (
                            label is null
                                ? ""
                                : $"<desc><channels><channel><label>{label}</label></channel></channels></desc>"
                        )
                        + "</info>"
                )
            );
        static byte[] Samples(double stamp, int first) =>
            Chunk(
                3,
                2,
                [
                    1,
                    100,
                    8,
                    .. Bytes(stamp),
                    .. Bytes<float>(first),
                    .. Enumerable.Range(first + 1, 99).SelectMany(i => (byte[])[0, .. Bytes<float>(i)]),
                ]
            );
        return
        [
            .. "XDF:"u8,
            .. Header(1, "Empty ECG", "int16", 1, 100),
            .. otherStamp is { } other
                ?
                [
                    .. Chunk(
                        1,
                        BitConverter.ToInt32("<inf"u8),
                        Utf8("o><datetime>2024-03-01T08:00:00+0100</datetime></info>")
                    ),
                    .. Header(5, otherName, "int32", 1, 100),
                    .. Chunk(3, 5, [1, 1, 8, .. Bytes(other), .. Bytes(0)]),
                ]
                : Array.Empty<byte>(),
            .. Header(2, "My ECG", "float32", 1, 100),
            .. Header(3, "Keys", "string", 1, 0),
            .. Header(4, "Triggers", "int32", 1, 0),
            .. Samples(1000, 0),
            .. Chunk(3, 3, [1, 1, 8, .. Bytes(986.25), 1, 2, .. "go"u8]),
            .. Chunk(4, 3, Bytes(986.0, 14)),
            .. Samples(1001.5, 100),
            .. Chunk(3, 4, [1, 1, 8, .. Bytes(1002.0), .. Bytes(7)]),
        ];
    }

    /// <summary>A struct with a rate and two channels in rows, whose doubles are stored as shorts.</summary>
    public static byte[] Mat5(bool isCompressed, byte? otherRate = null)
    {
        static byte[] Element(int type, byte[] data) =>
            [.. Bytes(type, data.Length), .. data, .. new byte[-data.Length & 7]];
        static byte[] Matrix(string name, int kind, int rows, int columns, byte[] content) =>
            Element(
                14,
                [
                    .. Element(6, Bytes(kind, 0)),
                    .. Element(5, Bytes(rows, columns)),
                    .. Element(1, Utf8(name)),
                    .. content,
                ]
            );
        var record = Matrix(
            "rec",
            2,
            1,
            1,
            [
                .. Bytes<short>(5, 4),
                .. Bytes(8),
                .. Element(1, Utf8("Fs\0\0\0\0\0\0data\0\0\0\0labels\0\0")),
                .. Matrix("", 6, 1, 1, [.. Bytes<short>(2, 1), 125, 0, 0, 0]),
                .. Matrix("", 6, 2, 70, Element(3, Bytes([.. Enumerable.Range(0, 140).Select(i => (short)i)]))),
                .. Matrix("", 4, 2, 3, Element(4, Bytes("EEDCAG".ToCharArray()))),
            ]
        );
        if (otherRate is { } rate)
        {
            record =
            [
                .. Matrix("x", 6, 1, 70, Element(3, Bytes(new short[70]))),
                .. Matrix("", 9, 1, 80, Element(2, new byte[80])),
                .. Matrix("Fs", 6, 1, 1, [.. Bytes<short>(2, 1), 125, 0, 0, 0]),
                .. Matrix("freq", 6, 1, 1, [.. Bytes<short>(2, 1), rate, 0, 0, 0]),
            ];
        }

        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            zlib.Write(record);
        }

        return
        [
            .. Utf8("MATLAB 5.0 MAT-file".PadRight(124)),
            0,
            1,
            .. "IM"u8,
            .. isCompressed ? [.. Bytes(15, packed.ToArray().Length), .. packed.ToArray()] : record,
        ];
    }

    /// <summary>
    /// One channel in two blocks of three samples at 100 Hz, 50 ms apart, with a comment in the second.
    /// </summary>
    public static byte[] LabChart()
    {
        static byte[] Matrix(string name, int type, int rows, params double[] values) =>
            [.. Bytes(type, rows, values.Length / rows, 0, name.Length + 1), .. Utf8(name), 0, .. Bytes(values)];
        return
        [
            .. Matrix("data", 0, 1, 1, 2, 3, 4, 5, 6),
            .. Matrix("datastart", 0, 1, 1, 4),
            .. Matrix("dataend", 0, 1, 3, 6),
            .. Matrix("samplerate", 0, 1, 100, 100),
            .. Matrix("tickrate", 0, 2, 100, 100),
            .. Matrix("blocktimes", 0, 1, 739312.5, 739312.5 + 0.05 / 86400),
            .. Matrix("titles", 1, 1, 'E', 'C', 'G'),
            .. Matrix("com", 0, 1, -1, 2, 1, 1, 1),
            .. Matrix("comtext", 1, 1, 'g', 'o'),
        ];
    }

    public static byte[] EmbracePlus()
    {
        static byte[] Long(long value) => Groups((ulong)(value << 1 ^ value >> 63));
        static byte[] Groups(ulong bits) => bits < 128 ? [(byte)bits] : [(byte)(bits | 128), .. Groups(bits >> 7)];
        static byte[] Counted(byte[] bytes) => [.. Long(bytes.Length), .. bytes];
        static string Record(string name, params string[] fields) =>
            $$"""{"type":"record","name":"{{name}}","fields":[{{string.Join(',', fields)}}]}""";
        static string Field(string name, string type) =>
            $$"""{"name":"{{name}}","type":{{(type[0] == '{' ? type : $"\"{type}\"")}}}""";
        static string List(string items) => $$"""{"type":"array","items":"{{items}}"}""";
        var schema = Record(
            "S",
            Field("timezone", "int"),
            Field(
                "rawData",
                Record(
                    "R",
                    Field(
                        "bvp",
                        Record(
                            "B",
                            Field("timestampStart", "long"),
                            Field("samplingFrequency", "float"),
                            Field("values", List("float"))
                        )
                    ),
                    Field("tags", Record("T", Field("tagsTimeMicros", List("long")))),
                    Field("systolicPeaks", Record("P", Field("peaksTimeNanos", List("long"))))
                )
            )
        );
        const long Start = 1_700_000_000_000_000;
        byte[] record =
        [
            .. Long(3600),
            .. Long(Start),
            .. Bytes(64f),
            .. Long(3),
            .. Bytes(0.5f, -1, 2),
            0,
            .. Long(1),
            .. Long(Start + 2_000_000),
            0,
            .. Long(3),
            .. Long(1000 * Start + 1_000_000_000),
            .. Long(1000 * Start + 1_800_001_000),
            .. Long(1000 * Start + 2_700_001_000),
            0,
        ];
        return
        [
            .. "Obj\u0001"u8,
            .. Long(1),
            .. Counted(Utf8("avro.schema")),
            .. Counted(Utf8(schema)),
            0,
            .. new byte[16],
            .. Long(1),
            .. Counted(record),
            .. new byte[16],
        ];
    }
}
