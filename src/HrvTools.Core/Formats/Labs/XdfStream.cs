using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using HrvTools.Formats.Signals;
using HrvTools.Formats.Text;
using HrvTools.Numerics;

namespace HrvTools.Formats.Labs;

/// <summary>One stream of an XDF file: its header, and where its chunks of samples lie.</summary>
internal sealed class XdfStream(InputFile file, XElement header)
{
    private static readonly Regex Marking = new(
        "marker|trigger|event|stim",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    public List<(long At, int Length)> Chunks { get; } = [];

    public XdfClock Clock { get; } = new();

    public string Name => Setting("name");

    /// <summary>The nominal one, or 0 for a stream with none.</summary>
    public double Rate { get; } =
        NumberText.Parse(header.Element("nominal_srate")?.Value) is >= 0 and <= 1e6 and var rate ? rate : 0;

    public int Channels { get; } =
        NumberText.Parse(header.Element("channel_count")?.Value) is >= 0 and <= 9999 and var count
            ? (int)count
            : throw new InvalidDataException("a stream gives no number of channels.");

    public bool HoldsMarkers => Type is null || (Rate == 0 && Marking.IsMatch(Name + Setting("type")));

    public bool HoldsEcg =>
        Chunks.Count > 0 && Enumerable.Range(0, Channels).Any(k => Describe(k).Kind == SignalKind.Ecg);

    /// <summary>Null for text.</summary>
    private TypeCode? Type { get; } =
        header.Element("channel_format")?.Value.Trim() switch
        {
            "float32" => TypeCode.Single,
            "double64" => TypeCode.Double,
            "int8" => TypeCode.SByte,
            "int16" => TypeCode.Int16,
            "int32" => TypeCode.Int32,
            "int64" => TypeCode.Int64,
            "string" => null,
            _ => throw new InvalidDataException("a stream has an unknown channel_format."),
        };

    /// <summary>A count, whose first byte gives its width. Null if the bytes end before it does.</summary>
    public static long? Count(ReadOnlySpan<byte> bytes, ref int at)
    {
        if (at >= bytes.Length || at + bytes[at] >= bytes.Length)
        {
            return null;
        }

        var (width, start) = (bytes[at], at + 1);
        at = start + width;
        return
            width is 1 or 4 or 8
            && StoredNumbers.Decode(
                bytes[start..],
                width == 1 ? TypeCode.Byte
                    : width == 4 ? TypeCode.UInt32
                    : TypeCode.Int64
            )
                is >= 0
                    and < 1e15
                    and var count
            ? (long)count
            : null;
    }

    public (string Name, string Unit, SignalKind Kind) Describe(int channel)
    {
        var own = header.Element("desc")?.Element("channels")?.Elements("channel").ElementAtOrDefault(channel);
        var label = (own?.Element("label") ?? own?.Element("name"))?.Value.Trim();
        string?[] hints =
        [
            label,
            own?.Element("type")?.Value,
            .. label is null || Channels == 1 ? [Setting("type"), Name] : Array.Empty<string>(),
        ];
        var kind = hints.Select(hint => ChannelNames.KindOf(hint ?? "")).FirstOrDefault(one => one != SignalKind.Auto);
        return (
            label ?? (Channels == 1 ? Name : Invariant($"{Name} {channel + 1}")),
            own?.Element("unit")?.Value.Trim() ?? "",
            kind
        );
    }

    /// <summary>Each sample's time on the recorder's clock, with its number in one channel, or its text.</summary>
    public IEnumerable<(double Time, double Value, string? Text)> Samples(int channel, Workers workers)
    {
        using var cursor = new ByteCursor(file);
        var (bytes, stamp, corrected) = (Array.Empty<byte>(), 0.0, Clock.Follower());
        var size = Type is { } type ? StoredNumbers.SizeOf(type) : 0;
        foreach (var (start, length) in Chunks)
        {
            workers.ThrowIfStopped();
            bytes = bytes.Length == length ? bytes : new byte[length];
            var at = cursor.Fill(start, bytes, length) == length ? 0 : throw SampleBlocks.EndedEarly();
            for (
                var left = Count(bytes, ref at) ?? 0;
                left > 0 && at < length && at + bytes[at] + size * Channels < length;
                left--
            )
            {
                stamp =
                    bytes[at] == 0 ? stamp + (Rate > 0 ? 1 / Rate : 0)
                    : bytes[at] == 8 && BitConverter.ToDouble(bytes, at + 1) is > -1e12 and < 1e12 and var own ? own
                    : throw new InvalidDataException("a sample has no usable time stamp.");
                at += 1 + bytes[at];
                yield return Type is { } numeric
                    ? (corrected(stamp), StoredNumbers.Decode(bytes.AsSpan(at + channel * size), numeric), null)
                    : (corrected(stamp), 0, Texts(bytes, ref at));
                at += size * Channels;
            }
        }
    }

    private string Setting(string name) => header.Element(name)?.Value.Trim() ?? "";

    private string Texts(byte[] bytes, ref int at)
    {
        var texts = new List<string>();
        for (
            var channel = 0;
            channel < Channels && Count(bytes, ref at) is { } length && length <= bytes.Length - at;
            channel++, at += (int)length
        )
        {
            texts.Add(Encoding.UTF8.GetString(bytes, at, (int)length));
        }

        return string.Join(" ", texts).Trim();
    }
}
