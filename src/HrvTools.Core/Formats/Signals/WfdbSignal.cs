using System.Text.RegularExpressions;
using HrvTools.Formats.Research;
using HrvTools.Formats.Text;

namespace HrvTools.Formats.Signals;

/// <summary>
/// A signal's line in a WFDB header: file, format[xN][:skew][+offset], gain[(baseline)][/unit], bits, zero, first
/// value, checksum, block size and name. Any tail of them may be left out.
/// </summary>
internal sealed class WfdbSignal
{
    public const int NotStored = 0;

    private const double DefaultGain = 200;

    private static readonly Regex Storage = new(@"^([0-9]{1,3})(?:x([0-9]{1,6})|:([0-9]{1,9})|\+([0-9]{1,15}))*$");
    private static readonly Regex Scale = new(@"^([^(/]*)(?:\(([^)]*)\))?(?:/(.*))?$");

    private WfdbSignal(string[] fields)
    {
        var storage = Storage.Match(fields.ElementAtOrDefault(1) ?? "");
        var scale = Scale.Match(fields.ElementAtOrDefault(2) ?? "");
        if (!storage.Success || !scale.Success)
        {
            throw Unreadable();
        }

        File = fields[0];
        Format = (int)Number(storage.Groups[1].Value, 0);
        PerFrame = (int)Math.Max(1, Number(storage.Groups[2].Value, 1));
        Skew = (int)Number(storage.Groups[3].Value, 0);
        Offset = (long)Number(storage.Groups[4].Value, 0);
        var gain = Number(scale.Groups[1].Value, 0);
        var zero = Number(fields.ElementAtOrDefault(4), 0);
        Gain = gain == 0 ? DefaultGain : gain;
        Baseline = Number(scale.Groups[2].Value, zero);
        Unit = scale.Groups[3].Success ? scale.Groups[3].Value : "mV";
        Initial = (int)Number(fields.ElementAtOrDefault(5), zero);
        Name = string.Join(" ", fields.Skip(8));
    }

    public string File { get; }

    public int Format { get; }

    public int PerFrame { get; }

    /// <summary>The frames to pass over before its first sample.</summary>
    public int Skew { get; }

    public long Offset { get; }

    public double Gain { get; }

    public double Baseline { get; }

    public string Unit { get; }

    public int Initial { get; }

    public string Name { get; }

    public bool IsFlac => Format is 508 or 516 or 524;

    /// <summary>Without every line the length of a frame is unknown, and no signal can be read.</summary>
    public static WfdbSignal[] AllOf(WfdbHeader header) =>
        header.Lines.Length < header.Signals
            ? throw new InvalidDataException(
                Invariant($"its header describes {header.Lines.Length} of its {header.Signals} signals.")
            )
            : [.. header.Lines.Take(header.Signals).Select(fields => new WfdbSignal(fields))];

    public SampleCoding Coding() =>
        Format switch
        {
            NotStored => throw HrvError.EmptyInput.Because("The record stores no samples of this channel."),
            _ when IsFlac => throw FlacRefusal(),
            _ when Enum.IsDefined(typeof(SampleCoding), Format) => (SampleCoding)Format,
            _ => throw HrvError.UnknownFormat.Because($"WFDB has no signal format {Format}."),
        };

    public HrvException FlacRefusal() =>
        HrvError.UnknownFormat.Because(
            $"Its samples are compressed with FLAC (WFDB format {Format}), which HrvTools does not read. "
                + $"Convert the record to format 16 or to EDF."
        );

    private static double Number(string? text, double absent) =>
        text is null or "" ? absent : NumberText.Parse(text) ?? throw Unreadable();

    private static InvalidDataException Unreadable() => new("a signal's line in its header cannot be read.");
}
