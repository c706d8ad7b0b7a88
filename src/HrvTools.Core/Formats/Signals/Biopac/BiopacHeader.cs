namespace HrvTools.Formats.Signals.Biopac;

/// <summary>What stands before the samples: the graph's header, the channels', foreign data and the types.</summary>
internal sealed record BiopacHeader(double Rate, bool IsCompressed, BiopacChannel[] Channels, long DataAt)
{
    private const int LengthAt = 6;
    private const int ChannelsAt = 10;
    private const int MillisecondsAt = 16;
    private const int CompressedAt3 = 1936;
    private const int CompressedAt4 = 972;
    private const int PaddingsAt = 2398;
    private const int MostChannels = 1024;
    private const int MostStrayBytes = 4096;
    private const int TypeBytes = 4;

    // Within a channel's header.
    private const int NameAt = 6;
    private const int UnitAt = 68;
    private const int CountAt = 88;
    private const int StepAt = 92;
    private const int ZeroAt = 100;
    private const int DividerAt3 = 250;
    private const int DividerAt4 = 152;

    /// <summary>Where the markers start. Compressed samples come after them.</summary>
    public long MarkersAt =>
        DataAt + (IsCompressed ? 0 : Channels.Sum(channel => (long)channel.Count * channel.SampleBytes));

    /// <summary>The format has no signature, so its first fields must all be plausible.</summary>
    public static bool Recognises(InputFile file)
    {
        if (file.Head.Length < MillisecondsAt + 8 || !file.HasBytesAt(3, [0, 0]))
        {
            return false;
        }

        using var fields = new BiopacFields(file);
        return fields.Revision is >= BiopacRevision.First and <= BiopacRevision.LastPlausible
            && fields.Int32(LengthAt) is > MillisecondsAt and < 1 << 24
            && fields.Int16(ChannelsAt) is >= 1 and <= MostChannels
            && fields.Double(MillisecondsAt) is > 1e-6 and < 1e9;
    }

    public static BiopacHeader Read(BiopacFields fields)
    {
        long at = fields.Size(LengthAt);
        var channels = new BiopacChannel[fields.Int16(ChannelsAt)];
        var rate = 1000 / fields.Double(MillisecondsAt);
        var isCompressed =
            fields.Revision >= BiopacRevision.Compression
            && fields.Int32(fields.IsVersion4 ? CompressedAt4 : CompressedAt3) != 0;
        for (var left = fields.Revision >= BiopacRevision.Padding ? fields.Int16(PaddingsAt) : 0; left > 0; left--)
        {
            at += fields.Size(at);
        }

        for (var i = 0; i < channels.Length; i++)
        {
            var length = fields.Size(at);
            channels[i] = ReadChannel(fields, at);
            at += length;
        }

        at += fields.Size(at, fields.IsVersion4 ? 4 : 2);

        // Some files have stray bytes between the foreign data and the channels' types.
        for (var last = at + MostStrayBytes; at < last; at++)
        {
            var sizes = channels.Select((_, i) => SampleBytes(fields, at + TypeBytes * i));
            if (sizes.TakeWhile(size => size > 0).ToArray() is var valid && valid.Length == channels.Length)
            {
                BiopacChannel[] typed = [.. channels.Select((channel, i) => channel with { SampleBytes = valid[i] })];
                return new(rate, isCompressed, typed, at + TypeBytes * channels.Length);
            }
        }

        throw new InvalidDataException("its header does not say how the samples are stored.");
    }

    private static BiopacChannel ReadChannel(BiopacFields fields, long at)
    {
        var name = fields.Text(at + NameAt, 40);
        var unit = fields.Text(at + UnitAt, 20);
        var count = fields.Size(at + CountAt);
        var step = fields.Double(at + StepAt);
        var zero = fields.Double(at + ZeroAt);
        var dividerAt = at + (fields.IsVersion4 ? DividerAt4 : DividerAt3);
        var divider = fields.Revision >= BiopacRevision.Dividers ? fields.Size(dividerAt, 2) : 1;
        return new(name, unit, count, Math.Max(1, divider), step, zero);
    }

    /// <summary>Zero unless a size and a type that agree stand there.</summary>
    private static int SampleBytes(BiopacFields fields, long at) =>
        (fields.Int16(at), fields.Int16(at + 2)) switch
        {
            (2, 2) => 2,
            (8, 0 or 1) => 8,
            _ => 0,
        };
}
