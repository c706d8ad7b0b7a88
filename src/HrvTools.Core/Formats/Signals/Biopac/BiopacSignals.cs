using HrvTools.Series.Info;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals.Biopac;

/// <summary>The waveforms of a Biopac AcqKnowledge file.</summary>
internal static class BiopacSignals
{
    public static SignalFile Open(InputFile file)
    {
        using var fields = new BiopacFields(file);
        var header = BiopacHeader.Read(fields);
        var markers = new BiopacMarkers(file, fields, header.Rate);
        long markersEnd = 0;
        try
        {
            markersEnd = markers.Read(header.MarkersAt);
        }
        catch (Exception fault) when (fault is EndOfStreamException or InvalidDataException && !header.IsCompressed)
        {
            file.WarnTruncated("its markers, which follow the samples, are not whole", isAtEnd: false);
        }

        if (markers.Appended > 0)
        {
            file.Notes.Add(
                "Appended",
                $"It joins {markers.Appended + 1} recordings end to end, so an interval across a join is not real. "
                    + $"Its markers show where they start."
            );
        }

        var isBigEndian = fields.IsBigEndian;
        SampleSource Samples(BiopacChannel channel, int index)
        {
            if (channel.SampleBytes == 2)
            {
                SampleBlocks.RequireScale(channel.Step, channel.Zero);
            }

            var source = header.IsCompressed
                ? CompressedChannel.Open(file, header, index, markersEnd, markers.Count)
                : new InterleavedChannel(file, header, index, isBigEndian).Open();
            if (source.Count < channel.Count)
            {
                file.WarnTruncated(Invariant($"it holds {source.Count} of the channel's {channel.Count} samples"));
            }

            return SampleBlocks.AtStatedRate(file, source);
        }

        var info = file
            .Info.With(Clock.At(markers.Start, TimeSpan.Zero))
            .WithMarkers(markers.All.OrderBy(marker => marker.Start));
        return new(
            info,
            [.. header.Channels.Select((one, i) => new SignalChannel(one.Name, one.Unit, () => Samples(one, i)))]
        );
    }
}
