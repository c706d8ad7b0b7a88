using System.IO.Compression;
using System.Text;
using HrvTools.Formats.Export;
using HrvTools.Numerics;
using static System.FormattableString;

namespace HrvTools.Tests;

/// <summary>A small file of each format, built from its description. All hold <see cref="RR"/>.</summary>
internal static class Samples
{
    public static readonly double[] RR = [800, 750, 1000, 625, 800, 1200, 960, 750, 600, 1000, 800, 625];

    public static readonly Dictionary<string, Func<byte[]>> ByName = new()
    {
        ["Text"] = () => Utf8("Time (s),RR (ms)\n" + Lines((rr, end) => $"{end},{rr}")),
        ["Text gzip"] = () => Gzip(Lines((rr, _) => $"{rr}")),
        ["Xlsx"] = () => Workbook(Sheet),
        ["PolarHrm"] = () =>
            Utf8(
                $"[Params]\nDate=20080125\nStartTime=08:57:29.0\nLength=0:00:09.9\nInterval=238\n[Note]\n12\n"
                    + $"[HRData]\n{Lines((rr, _) => $"{rr}\t0")}[Trip]\n500\n"
            ),
        ["PolarFlow"] = () => Utf8("duration,offline\n" + Lines((rr, _) => $"{rr},false")),
        ["PolarSensorLogger"] = () =>
            Utf8(
                "Phone timestamp;RR-interval [ms]\n"
                    + Lines((rr, end) => $"{Clock(end - rr / 1000):yyyy-MM-ddTHH:mm:ss.fff};{rr}")
            ),
        ["HrvLogger"] = () =>
            Utf8(
                "date,rr,since start\n\n"
                    + Lines((rr, end) => $"{Clock(end):yyyy-MM-dd HH:mm:ss} +0000,{rr},{1000 * end + 30000:F0}")
            ),
        ["Empatica"] = () =>
            Zip(
                ("ACC.csv", "1,2"),
                ("IBI.csv", "1680686620.000000, IBI\n" + Lines((rr, end) => $"{end + 20},{rr / 1000}"))
            ),
        ["Fit"] = () => Fit(false),
        ["Fit big-endian"] = () => Fit(true),
        ["Suunto sml"] = () =>
            Utf8(
                $"<?xml version=\"1.0\"?><sml xmlns=\"http://www.suunto.com/schemas/sml\"><DeviceLog><R-R>"
                    + $"<Data>{string.Join(' ', RR)}</Data></R-R></DeviceLog></sml>"
            ),
        ["Suunto fragments"] = () =>
            Utf8(
                $"<?xml version=\"1.0\"?>\n<header><Duration>9.9</Duration></header><Samples/>"
                    + $"<IBI>{string.Join(' ', RR)}</IBI>"
            ),
        ["Suunto json"] = () =>
            Utf8(
                """{"DeviceLog":{"Header":{"DateTime":"2020-01-02T10:00:00.000+02:00"},"R-R":{"Data":["""
                    + string.Join(',', RR)
                    + "]}}}"
            ),
        ["Sdf"] = () =>
            Utf8($"[HEADER]\nSTARTTIME=25.10.2020 16:49.52\n[POINTS]\n5,6\n[CUSTOM1]\n{Lines((rr, _) => $"{rr}")}"),
        ["AppleHealth"] = () => Utf8(Apple(1)),
        ["AppleHealth zip"] = () =>
            Zip(
                ("apple_health_export/export_cda.xml", "<ClinicalDocument/>"),
                ("apple_health_export/导出.xml", Apple(1))
            ),
        ["Kubios"] = () =>
            Utf8(
                "HRV ANALYSIS RESULTS\nMean RR: , 825,\nRR INTERVAL DATA and SPECTRUM ESTIMATES,\n , Time, "
                    + "RR interval, PSD,\n , (s), (s), ,\n"
                    + Lines((rr, end) => $" , {end}, {rr / 1000}, NaN,")
                    + " , , , 4,\n"
            ),
        ["Zephyr"] = () =>
            Utf8(
                "Timestamp,BR,RtoR\n13/01/2020 23:59:54.000,0,0\n13/01/2020 23:59:55.000,0,-11.9\n"
                    + string.Concat(
                        RR.SelectMany(
                            (rr, i) =>
                                Enumerable.Repeat(
                                    Invariant($"{Clock(RR[..(i + 1)].Sum() / 1000):dd/MM/yyyy HH:mm:ss.fff},")
                                        + Invariant($"12,{(i % 2 == 0 ? rr : -rr) / 1000}\n"),
                                    3
                                )
                        )
                    )
            ),
        ["Wfdb"] = () => Wfdb(),
        ["Edf annotations"] = () =>
            Edf(
                "EDF Annotations",
                "",
                200,
                [
                    Utf8(
                        "+0\u0014\u0014\0+0.1\u0014Lights off\u0014\0"
                            + string.Concat(
                                Ends().Prepend(0).Reverse().Select(end => Invariant($"+{end}\u0014QRS\u0014\0"))
                            )
                    ),
                ]
            ),
        ["Edf channel"] = () =>
            Edf(
                "HRV",
                "ms",
                24,
                [
                    [
                        .. RR.SelectMany(rr => (double[])[rr, 0])
                            .SelectMany(value => BitConverter.GetBytes((short)(value - 32768))),
                    ],
                ]
            ),
        ["HrvTools"] = () => Saved(Intervals(RR)),
    };

    public static string Sheet =>
        "<row r=\"1\"><c r=\"B1\" t=\"inlineStr\"><is><t>RR</t></is></c></row>"
        + string.Concat(RR.Select((rr, i) => $"<row r=\"{i + 2}\"><c r=\"B{i + 2}\"><v>{rr}</v></c></row>"));

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static IEnumerable<double> Ends() => RR.Select((_, i) => RR[..(i + 1)].Sum() / 1000);

    public static string Lines(Func<double, double, FormattableString> line) =>
        string.Concat(RR.Zip(Ends(), (rr, end) => Invariant(line(rr, end)) + "\n"));

    public static DateTime Clock(double seconds) =>
        new DateTime(2020, 1, 13, 23, 59, 55).AddMilliseconds(Math.Round(1000 * seconds));

    public static byte[] Saved(params RRSeries[] all)
    {
        using var writer = new StringWriter();
        Array.ForEach(all, series => SeriesWriter.WriteCsv(writer, series, Workers.One));
        return Utf8(writer.ToString());
    }

    public static string Apple(int readings) =>
        "<?xml version=\"1.0\"?><!DOCTYPE HealthData [ <!ATTLIST broken ]><HealthData><Record "
        + "type=\"Steps\" note=\"\v\"/>"
        + string.Concat(
            Enumerable.Repeat(
                "<Record type=\"HKQuantityTypeIdentifierHeartRateVariabilitySDNN\" startDate=\"2020-01-13 "
                    + "23:59:50 +0100\"><HeartRateVariabilityMetadataList>"
                    + Lines(AppleBeat)
                    + "</HeartRateVariabilityMetadataList></Record>",
                readings
            )
        )
        + "</HealthData>";

    public static byte[] Zip(params (string Name, string Text)[] entries)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in entries)
            {
                var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
                entry.LastWriteTime = Clock(0);
                using var stream = entry.Open();
                stream.Write(Utf8(text));
            }
        }

        return bytes.ToArray();
    }

    public static byte[] Workbook(params string[] sheets)
    {
        const string Schemas = "http://schemas.openxmlformats.org";
        const string Main = $"xmlns=\"{Schemas}/spreadsheetml/2006/main\"";
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(1, sheets.Length).Select(part));
        return Zip([
            (
                "xl/workbook.xml",
                $"<workbook {Main} xmlns:r=\"{Schemas}/officeDocument/2006/relationships\">"
                    + $"<sheets>{Each(i => $"<sheet name=\"S{i}\" sheetId=\"{i}\" r:id=\"r{i}\"/>")}</sheets>"
                    + $"</workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns=\"{Schemas}/package/2006/relationships\">"
                    + Each(i =>
                        $"<Relationship Id=\"r{i}\" "
                        + $"Type=\"{Schemas}/officeDocument/2006/relationships/worksheet\" "
                        + $"Target=\"worksheets/sheet{i}.xml\"/>"
                    )
                    + "</Relationships>"
            ),
            .. sheets.Select(
                (rows, i) =>
                    ($"xl/worksheets/sheet{i + 1}.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>")
            ),
        ]);
    }

    /// <summary>
    /// Three intervals and an empty slot a message, a developer field, and compressed timestamp headers.
    /// </summary>
    public static byte[] Fit(bool bigEndian)
    {
        byte[] Word(double value) =>
            bigEndian ? [(byte)((int)value >> 8), (byte)(int)value] : [(byte)(int)value, (byte)((int)value >> 8)];
        return FitPart([
            0x61,
            0,
            (byte)(bigEndian ? 1 : 0),
            .. Word(78),
            1,
            0,
            8,
            0x84,
            1,
            0,
            2,
            0,
            .. RR.Chunk(3).SelectMany(three => (byte[])[0xA5, .. three.Append(65535).SelectMany(Word), 9, 9]),
        ]);
    }

    public static byte[] FitPart(byte[] records)
    {
        byte[] part = [12, 16, 0, 0, .. BitConverter.GetBytes(records.Length), .. ".FIT"u8, .. records];
        var crc = part.Aggregate(0, (sum, value) =>
            Enumerable.Range(0, 8).Aggregate(sum ^ value, (bits, _) => (bits & 1) == 1 ? bits >> 1 ^ 0xA001 : bits >> 1)
        );
        return [.. part, .. BitConverter.GetBytes((ushort)crc)];
    }

    /// <summary>
    /// At 1000 ticks a second by its own note, with a rhythm note, skips, and the third interval ending in a V.
    /// </summary>
    public static byte[] Wfdb(bool statesRate = true)
    {
        static byte[] Word(int code, int value) => BitConverter.GetBytes((ushort)(code << 10 | value));
        return
        [
            .. statesRate ? (byte[])[.. Word(22, 0), .. Word(63, 24), .. "## time resolution: 1000"u8] : [],
            .. Word(28, 10),
            .. Word(63, 3),
            .. "(N\0\0"u8,
            .. Word(1, 50),
            .. Word(60, 3),
            .. RR.SelectMany(
                (rr, i) =>
                    (byte[])
                        [
                            .. Word(59, 0),
                            .. Word(0, 0),
                            .. Word(0, (int)rr - 300),
                            .. Word(14, 100),
                            .. Word(i == 2 ? 5 : 1, 200),
                        ]
            ),
            0,
            0,
        ];
    }

    public static byte[] Edf(string label, string unit, int samples, byte[][] records, double seconds = 10) =>
        [
            .. Utf8(
                Invariant($"{"0", -168}12.10.1816.54.12{512, -8}{"", -44}{records.Length, -8}")
                    + Invariant($"{seconds, -8}{1, -4}{label, -96}")
                    + Invariant($"{unit, -8}{0, -8}{65535, -8}{-32768, -8}{32767, -88}{samples, -40}")
            ),
            .. records.SelectMany(record => record.Concat(new byte[2 * samples - record.Length])),
        ];

    private static FormattableString AppleBeat(double rr, double end)
    {
        var clock = Clock(end);
        return $"<InstantaneousBeatsPerMinute bpm=\"{60000 / rr}\" time=\"{clock:h:mm:ss,ff}\u202F{clock:tt}\"/>";
    }

    public static byte[] Gzip(string text) => Gzip(Utf8(text), CompressionLevel.Fastest);

    public static byte[] Gzip(byte[] content, CompressionLevel level)
    {
        var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, level))
        {
            gzip.Write(content);
        }

        return bytes.ToArray();
    }
}
