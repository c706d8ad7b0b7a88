using HrvTools.Formats.Containers;
using HrvTools.Formats.Devices;
using HrvTools.Formats.Export;
using HrvTools.Formats.Labs;
using HrvTools.Formats.Research;
using HrvTools.Formats.Signals;
using HrvTools.Formats.Signals.Biopac;
using HrvTools.Formats.Text;
using HrvTools.Formats.Workbooks;
using HrvTools.Series.Info;

namespace HrvTools.Formats;

/// <summary>The one table of formats. The first that recognises a file by its content reads it.</summary>
internal static class KnownFormats
{
    private static readonly FileFormat[] All =
    [
        new(RRFormat.Auto, IsSystemCompanion, _ => []),
        new(RRFormat.Fit, file => file.HasBytesAt(8, ".FIT"u8), file => [FitReader.Read(file)]),
        new(RRFormat.Edf, EdfHeader.Recognises, file => [EdfReader.Read(file)], EdfSignals.Open),
        new(RRFormat.Ishne, IshneReader.Recognises, IshneReader.Read, IshneSignals.Open),
        new(RRFormat.Biopac, BiopacHeader.Recognises, _ => null, BiopacSignals.Open),
        new(RRFormat.Xdf, XdfReader.Recognises, _ => null, XdfReader.Open),
        new(RRFormat.Matlab, MatReader.Recognises, MatReader.Read, MatReader.Open),
        new(RRFormat.EmbracePlus, AvroFile.Recognises, EmbracePlusReader.Read, EmbracePlusReader.Open),
        new(RRFormat.BrainVision, BrainVisionReader.Recognises, _ => null, BrainVisionReader.Open),
        new(RRFormat.Xlsx, WorkbookReader.Recognises, file => [WorkbookReader.Read(file)]),
        new(
            RRFormat.Auto,
            Archive.Recognises,
            file => Beats(Archive.BeatsIn(file)),
            file => Archive.ChannelsIn(file, Channels)
        ),
        new(
            RRFormat.Bids,
            BidsReader.Recognises,
            file => file.Options.Column is null ? null : ReadTable(file),
            BidsReader.Open
        ),
        new(RRFormat.HrvTools, SeriesCsvReader.Recognises, SeriesCsvReader.Read),
        new(RRFormat.AppleHealth, AppleHealthReader.Recognises, AppleHealthReader.Read),
        new(RRFormat.Suunto, SuuntoReader.Recognises, file => [SuuntoReader.Read(file)]),
        new(RRFormat.PolarHrm, file => file.Mentions("[Params]"), file => [SectionReaders.ReadPolarHrm(file)]),
        new(RRFormat.Sdf, SectionReaders.IsSdf, file => [SectionReaders.ReadSdf(file)]),
        new(RRFormat.Kubios, file => file.Mentions("HRV ANALYSIS RESULTS"), KubiosReader.Read),
        new(RRFormat.Empatica, EmpaticaReader.Recognises, file => [EmpaticaReader.Read(file)]),
        new(RRFormat.Zephyr, file => file.Mentions("BR,RtoR"), file => [ZephyrReader.Read(file)]),
        new(RRFormat.Wfdb, WfdbReader.Recognises, WfdbReader.Read, WfdbSignals.Open),
        new(RRFormat.PolarSensorLogger, file => file.Mentions("Phone timestamp"), ReadTable),
        new(RRFormat.PolarFlow, file => file.Mentions("duration") && file.Mentions("offline"), ReadTable),
        new(RRFormat.HrvLogger, file => file.Mentions("since_start") || file.Mentions("since start"), ReadTable),
        new(
            RRFormat.Text,
            file => file.IsText,
            file => file.Options.Column is null && VendorHeader.IsOpenSignals(file) ? null : ReadTable(file)
        ),
    ];

    /// <summary>The beats that the file itself lists. Null if it holds only waveforms.</summary>
    public static List<RRSeries>? Beats(InputFile file)
    {
        var format = Of(file)
            ?? throw HrvError.UnknownFormat.Because(
                "It is a binary file in no format that HrvTools knows. Export the RR intervals as text. "
                    + "WFDB annotations need their .hea file beside them, or -SampleRate.",
                parameter: "SampleRate"
            );
        return format.ReadBeats(file)?.Select(series => series.With(format.Named(series.Info))).ToList();
    }

    /// <summary>Null if the file holds no waveforms.</summary>
    public static SignalFile? Channels(InputFile file) =>
        Of(file) is { } format && (format.ReadChannels ?? TextChannels)(file) is { } content
            ? content with
            {
                Info = format.Named(content.Info),
            }
            : null;

    public static RRFormat? Recognise(InputFile file) => Array.Find(All, format => format.Recognises(file))?.Format;

    public static bool MayHaveCompanions(InputFile file) =>
        Recognise(file) switch
        {
            RRFormat.Wfdb or RRFormat.Ishne or RRFormat.BrainVision or RRFormat.Bids or RRFormat.Empatica => true,
            RRFormat.Text => EmpaticaPulseReader.Open(file) is not null,
            _ => false,
        };

    private static FileFormat? Of(InputFile file) =>
        file.Head.Length > 0
            ? Array.Find(All, format => format.Takes(file))
            : throw HrvError.EmptyInput.Because("The file is empty.");

    private static IEnumerable<RRSeries> ReadTable(InputFile file) => [TextTableReader.Read(file)];

    private static SignalFile? TextChannels(InputFile file) =>
        file.IsText && file.HeadText.TrimStart() is [not ('<' or '{'), ..]
            ? SignalCsv.Open(file)
                ?? AppleEcgReader.Open(file)
                ?? EmpaticaPulseReader.Open(file)
                ?? SignalTableReader.Open(file)
            : null;

    /// <summary>What a Mac leaves beside copied files: ._name and .DS_Store.</summary>
    private static bool IsSystemCompanion(InputFile file) =>
        IsAppleDouble(file) || file.HasBytesAt(0, "\0\0\0\u0001Bud1"u8);

    /// <summary>Its first four bytes are also two WFDB beats, so the version or the name must agree.</summary>
    private static bool IsAppleDouble(InputFile file) =>
        file.HasBytesAt(0, [0, 5, 0x16, 7])
        && (file.HasBytesAt(4, [0, 2]) || Path.GetFileName(file.Path).StartsWith("._", StringComparison.Ordinal));

    /// <summary>The format Auto marks a wrapper, which is looked through whatever format the user names.</summary>
    private sealed record FileFormat(
        RRFormat Format,
        Func<InputFile, bool> Recognises,
        Func<InputFile, IEnumerable<RRSeries>?> ReadBeats,
        Func<InputFile, SignalFile?>? ReadChannels = null
    )
    {
        public RecordingInfo Named(RecordingInfo info) =>
            info.With(info.Source with { Format = info.Source.Format ?? Format });

        public bool Takes(InputFile file)
        {
            var named = file.Options.Format;
            var goesByContent = named == RRFormat.Auto || Format == RRFormat.Auto;

            // A workbook is a zip too, and must not be unwrapped.
            return goesByContent ? named != RRFormat.Xlsx && Recognises(file) : Format == named;
        }
    }
}
