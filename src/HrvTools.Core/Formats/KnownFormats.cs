using HrvTools.Formats.Containers;
using HrvTools.Formats.Devices;
using HrvTools.Formats.Export;
using HrvTools.Formats.Research;
using HrvTools.Formats.Signals.Biopac;
using HrvTools.Formats.Text;
using HrvTools.Formats.Workbooks;

namespace HrvTools.Formats;

/// <summary>The formats of intervals and beats, recognised by content.</summary>
internal static class KnownFormats
{
    /// <summary>The first reader that recognises a file reads it.</summary>
    private static readonly Reader[] Readers =
    [
        new(RRFormat.Auto, IsSystemCompanion, _ => []),
        new(RRFormat.Fit, file => file.HasBytesAt(8, ".FIT"u8), file => [FitReader.Read(file)]),
        new(RRFormat.Edf, EdfHeader.Recognises, file => [EdfReader.Read(file)]),
        new(RRFormat.Ishne, IshneReader.Recognises, file => [IshneReader.Read(file)]),
        new(RRFormat.Biopac, BiopacHeader.Recognises, _ => throw BiopacWaveforms()),
        new(RRFormat.Xlsx, WorkbookReader.Recognises, file => [WorkbookReader.Read(file)]),
        new(RRFormat.Auto, Archive.Recognises, file => Archive.Read(file, Read)),
        new(RRFormat.HrvTools, SeriesCsvReader.Recognises, SeriesCsvReader.Read),
        new(RRFormat.AppleHealth, AppleHealthReader.Recognises, AppleHealthReader.Read),
        new(RRFormat.Suunto, SuuntoReader.Recognises, file => [SuuntoReader.Read(file)]),
        new(RRFormat.PolarHrm, file => file.Mentions("[Params]"), file => [SectionReaders.ReadPolarHrm(file)]),
        new(
            RRFormat.Sdf,
            file => file.Mentions("[HEADER]") && (file.Mentions("[POINTS]") || file.Mentions("[CUSTOM1]")),
            file => [SectionReaders.ReadSdf(file)]
        ),
        new(RRFormat.Kubios, file => file.Mentions("HRV ANALYSIS RESULTS"), KubiosReader.Read),
        new(RRFormat.Empatica, EmpaticaReader.Recognises, file => [EmpaticaReader.Read(file)]),
        new(RRFormat.Zephyr, file => file.Mentions("BR,RtoR"), file => [ZephyrReader.Read(file)]),
        new(RRFormat.Wfdb, WfdbReader.Recognises, file => [WfdbReader.Read(file)]),
        new(RRFormat.PolarSensorLogger, file => file.Mentions("Phone timestamp"), ReadTable),
        new(RRFormat.PolarFlow, file => file.Mentions("duration") && file.Mentions("offline"), ReadTable),
        new(RRFormat.HrvLogger, file => file.Mentions("since_start") || file.Mentions("since start"), ReadTable),
        new(RRFormat.Text, file => file.IsText, ReadTable),
    ];

    public static List<RRSeries> Read(InputFile file)
    {
        if (file.Head.Length == 0)
        {
            throw new HrvException(HrvError.EmptyInput, "The file is empty.");
        }

        var reader = Array.Find(Readers, reader => reader.Takes(file))
            ?? throw new HrvException(
                HrvError.UnknownFormat,
                "It is a binary file in no format that HrvTools knows. Export the RR intervals as text. "
                    + "WFDB annotations need their .hea file beside them, or -SampleRate."
            );
        return
        [
            .. reader
                .Read(file)
                .Select(series => series.With(series.Info with { Format = series.Format ?? reader.Format })),
        ];
    }

    public static RRFormat? Recognise(InputFile file) => Array.Find(Readers, reader => reader.Recognises(file))?.Format;

    private static IEnumerable<RRSeries> ReadTable(InputFile file) => [TextTableReader.Read(file)];

    private static HrvException BiopacWaveforms() =>
        new(HrvError.WaveformOnly, "A Biopac file holds only waveforms. Find its beats with Find-HeartBeat.");

    /// <summary>What a Mac leaves beside copied files: ._name and .DS_Store.</summary>
    private static bool IsSystemCompanion(InputFile file) =>
        IsAppleDouble(file) || file.HasBytesAt(0, "\0\0\0\u0001Bud1"u8);

    /// <summary>Its first four bytes are also two WFDB beats, so the version or the name must agree.</summary>
    private static bool IsAppleDouble(InputFile file) =>
        file.HasBytesAt(0, [0, 5, 0x16, 7])
        && (file.HasBytesAt(4, [0, 2]) || Path.GetFileName(file.Path).StartsWith("._", StringComparison.Ordinal));

    /// <summary>The format Auto marks a wrapper, which is looked through whatever format the user names.</summary>
    private sealed record Reader(
        RRFormat Format,
        Func<InputFile, bool> Recognises,
        Func<InputFile, IEnumerable<RRSeries>> Read
    )
    {
        public bool Takes(InputFile file)
        {
            var named = file.Options.Format;
            var goesByContent = named == RRFormat.Auto || Format == RRFormat.Auto;

            // A workbook is a zip too, and must not be unwrapped.
            return goesByContent ? named != RRFormat.Xlsx && Recognises(file) : Format == named;
        }
    }
}
