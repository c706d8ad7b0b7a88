using System.Xml;
using System.Xml.Linq;
using HrvTools.Formats.Containers;
using HrvTools.Formats.Signals;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Labs;

/// <summary>Lab Streaming Layer's XDF. Time counts from the first sample of the chosen channel's stream.</summary>
internal sealed class XdfReader(InputFile file)
{
    private const int FileHeader = 1;
    private const int StreamHeader = 2;
    private const int Samples = 3;
    private const int ClockOffset = 4;
    private const int MostChunkBytes = 256 << 20;
    private const int MostHeaderBytes = 4 << 20;

    /// <summary>
    /// A fitted rate that lies farther off the nominal one tells of lost samples, and not of the crystal.
    /// </summary>
    private const double MostRateError = 0.02;

    private readonly Dictionary<uint, XdfStream> streams = [];
    private Clock clock = new();

    public static bool Recognises(InputFile file) => file.HasBytesAt(0, "XDF:"u8);

    public static SignalFile Open(InputFile file)
    {
        var reader = new XdfReader(file);
        reader.ReadChunks();
        List<Marker> markers =
        [
            .. (
                from stream in reader.streams.Values
                where stream.HoldsMarkers && stream.Channels > 0
                from sample in stream.Samples(0, file.Workers).Take(RecordingInfo.MostMarkers + 1)
                select new Marker(sample.Text ?? TagSet.Text(sample.Value), sample.Time)
            ).OrderBy(marker => marker.Start),
        ];
        var waveforms = reader.streams.Values.Where(stream => stream is { HoldsMarkers: false, Rate: > 0 });
        var hearts = waveforms.Where(stream => stream.HoldsEcg).ToList();
        if (hearts.Count > 1 && file.Options.Channel is null)
        {
            var names = string.Join(", ", hearts.Take(20).Select(stream => stream.Name));
            file.Notes.Add("SeveralHearts", $"Several streams hold an ECG ({names}). Choose one with -Channel.");
        }

        var first = markers.FirstOrDefault()?.Start;
        return new(
            file.Info.With(reader.clock)
                .WithMarkers(markers.ConvertAll(marker => marker with { Start = marker.Start - first!.Value })),
            [.. waveforms.SelectMany(stream => reader.Channels(stream, markers, hearts.Count > 1)).Take(9999)]
        );
    }

    private static XElement Xml(byte[] bytes)
    {
        using (var depths = XmlReader.Create(new MemoryStream(bytes), SafeXml.Settings()))
        {
            while (depths.ReadWithinLimits()) { }
        }

        using var reader = XmlReader.Create(new MemoryStream(bytes), SafeXml.Settings());
        return XElement.Load(reader);
    }

    private static IEnumerable<ReadOnlyMemory<double>> Blocks(XdfStream stream, int channel, Workers workers)
    {
        var (block, filled) = (new double[SampleSource.BlockLength], 0);
        foreach (var sample in stream.Samples(channel, workers))
        {
            block[filled++] = sample.Value;
            if (filled == block.Length)
            {
                yield return block;
                filled = 0;
            }
        }

        yield return block.AsMemory(0, filled);
    }

    private void ReadChunks()
    {
        using var cursor = new ByteCursor(file);
        var (head, end) = (new byte[15], ByteCursor.LengthOf(file));
        byte[] Bytes(long at, long count)
        {
            var bytes = new byte[
                count is >= 0 and <= MostHeaderBytes
                    ? count
                    : throw new InvalidDataException("a header has no usable length.")
            ];
            cursor.Fill(at, bytes, bytes.Length);
            return bytes;
        }

        for (long at = 4, next; at < end; at = next)
        {
            file.Workers.ThrowIfStopped();
            var used = 0;
            var length = XdfStream.Count(head.AsSpan(0, cursor.Fill(at, head, head.Length)), ref used);
            var (tag, id, body) = (
                BitConverter.ToUInt16(head, length is null ? 0 : used),
                BitConverter.ToUInt32(head, length is null ? 0 : used + 2),
                at + used + 6
            );
            next = length >= 2 ? at + used + length.Value : long.MaxValue;
            if (next > end)
            {
                file.WarnTruncated("a chunk is not whole");
            }

            var stream = length >= 6 && streams.TryGetValue(id, out var known) ? known : null;
            if (tag == Samples && Math.Min(next, end) - body is > 0 and var held)
            {
                stream?.Chunks.Add(
                    (body, held <= MostChunkBytes ? (int)held : throw BoundedStream.TooLarge(MostChunkBytes))
                );
            }
            else if (tag == ClockOffset && next <= end && Bytes(body, 16) is var pair)
            {
                stream?.Clock.Add(BitConverter.ToDouble(pair, 0), BitConverter.ToDouble(pair, 8));
            }
            else if (tag == StreamHeader && next <= end)
            {
                streams[id] = new(file, Xml(Bytes(body, next - body)));
            }
            else if (tag == FileHeader && next <= end)
            {
                clock = StampColumn.ClockOf(Xml(Bytes(body - 4, next - body + 4)).Element("datetime")?.Value);
            }
        }
    }

    /// <summary>Every strap of a group calls its channel ECG, so their streams' names must tell them apart.</summary>
    private IEnumerable<SignalChannel> Channels(XdfStream stream, List<Marker> markers, bool isGroup)
    {
        var timing = new Lazy<Timing>(() => Fit(stream));
        for (var k = 0; k < stream.Channels; k++)
        {
            var (channel, (name, unit, kind)) = (k, stream.Describe(k));
            name = isGroup && !name.StartsWith(stream.Name, StringComparison.Ordinal) ? $"{stream.Name} {name}" : name;
            SampleSource Open() =>
                timing.Value.Pauses.In(
                    SampleBlocks.AtStatedRate(
                        file,
                        new(timing.Value.Rate, timing.Value.Count, workers => Blocks(stream, channel, workers))
                    )
                );
            yield return new(name, unit, Open)
            {
                Kind = kind,
                Describe = info =>
                    info.With(ClockAt(timing.Value.Zero))
                        .WithMarkers(
                            markers.ConvertAll(marker =>
                                marker with
                                {
                                    Start = (marker.Start - timing.Value.Zero) * timing.Value.Stretch,
                                }
                            )
                        ),
            };
        }
    }

    /// <summary>The file's header dates the first stamp of all, and a stream may have joined long after that.</summary>
    private Clock ClockAt(double stamp)
    {
        var firsts = streams
            .Values.Where(stream => stream is { Rate: > 0, Channels: > 0 })
            .SelectMany(stream => stream.Samples(0, file.Workers).Take(1));
        var late = stamp - firsts.Select(sample => sample.Time).DefaultIfEmpty(stamp).Min();

        // The header counts whole seconds, and a stream that is a day off has a clock of its own.
        return late is >= 1 and < DateText.Day && clock.DateAt(late) is { } start
            ? Clock.At(start, clock.UtcOffset)
            : clock;
    }

    /// <summary>Stamps come in bursts or step back, so the samples are timed by their count.</summary>
    private Timing Fit(XdfStream stream)
    {
        var (scan, count, zero) = (new ClockScan(), 0L, 0.0);
        foreach (var sample in stream.Samples(0, file.Workers))
        {
            zero = count == 0 ? sample.Time : zero;
            scan.Add(count++, 0, sample.Time);
        }

        scan.Finish();
        var fitted = 1 / scan.Step ?? stream.Rate;
        var rate = Math.Abs(fitted / stream.Rate - 1) is > 1e-6 and <= MostRateError
            ? Math.Round(fitted, 6)
            : stream.Rate;
        if (Math.Abs(fitted / rate - 1) > MostRateError)
        {
            file.Notes.Add(
                "SampleRate",
                $"The stream {stream.Name} states {rate} Hz, which is used, but its stamps give {fitted:0.##} Hz. "
                    + $"Intervals may be wrong."
            );
        }

        var pauses = new Pauses(file, rate);
        scan.Jumps(afterReset: (long)Math.Ceiling(rate))
            .ForEach(jump => pauses.Skip(jump.Row, jump.Missing, "The stream was interrupted"));
        return new(rate, count, zero, fitted / rate, pauses);
    }

    /// <summary>Zero is the first stamp, and Stretch turns the recorder's seconds into those of the samples.</summary>
    private sealed record Timing(double Rate, long Count, double Zero, double Stretch, Pauses Pauses);
}
