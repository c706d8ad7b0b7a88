using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals.Biopac;

/// <summary>
/// A channel of an uncompressed file. At each tick, every channel that is due and has samples left stores one.
/// </summary>
internal sealed class InterleavedChannel(InputFile file, BiopacHeader header, int index, bool isBigEndian)
{
    private const int WindowBytes = 1 << 16;
    private const int LongestPattern = 1 << 15;

    private readonly BiopacChannel channel = header.Channels[index];

    public SampleSource Open()
    {
        var count = CountHeld(ByteCursor.LengthOf(file));
        return new(header.Rate / channel.Divider, count, workers => Read(count, workers));
    }

    /// <summary>The first byte of a sample: after all that the channels stored before it.</summary>
    [MethodImpl(Simd.Hot)]
    private long PlaceOf(long sample)
    {
        var tick = sample * channel.Divider;
        var place = header.DataAt;
        for (var i = 0; i < header.Channels.Length; i++)
        {
            var other = header.Channels[i];
            var ticksPassed = i < index ? tick + 1 : tick;
            place += Math.Min(other.Count, (ticksPassed + other.Divider - 1) / other.Divider) * other.SampleBytes;
        }

        return place;
    }

    private long CountHeld(long fileLength)
    {
        long held = 0;
        for (var more = 1L << 30; more > 0; more >>= 1)
        {
            if (held + more <= channel.Count && PlaceOf(held + more - 1) + channel.SampleBytes <= fileLength)
            {
                held += more;
            }
        }

        return held;
    }

    /// <summary>
    /// The steps between samples repeat until a channel runs out. Returns the last sample before that.
    /// </summary>
    private long PatternEnd(long sample) =>
        header
            .Channels.Select(other => (long)other.Count * other.Divider)
            .Where(end => end > sample * channel.Divider)
            .Min(end => (end - 1) / channel.Divider);

    /// <summary>After so many samples all channels are due together again.</summary>
    private int PatternLength()
    {
        var length = 1;
        while (length < LongestPattern && header.Channels.Any(other => length * channel.Divider % other.Divider != 0))
        {
            length++;
        }

        return length;
    }

    private IEnumerable<ReadOnlyMemory<double>> Read(long count, Workers workers)
    {
        using var cursor = new ByteCursor(file);
        var window = new byte[WindowBytes];
        var block = new double[Math.Min(count, SampleSource.BlockLength)];
        var places = new long[block.Length];
        var period = PatternLength();
        for (long first = 0; first < count; first += block.Length)
        {
            workers.ThrowIfStopped();
            var length = (int)Math.Min(block.Length, count - first);
            FindPlaces(places.AsSpan(0, length), first, first + length - 1 <= PatternEnd(first) ? period : length);
            Decode(cursor, window, places.AsSpan(0, length), block);
            yield return block.AsMemory(0, length);
        }
    }

    [MethodImpl(Simd.Hot)]
    private void FindPlaces(Span<long> places, long first, int period)
    {
        var stride = PlaceOf(first + period) - PlaceOf(first);
        for (var i = 0; i < places.Length; i++)
        {
            places[i] = i < period ? PlaceOf(first + i) : places[i - period] + stride;
        }
    }

    [MethodImpl(Simd.Hot)]
    private void Decode(ByteCursor cursor, byte[] window, ReadOnlySpan<long> places, double[] block)
    {
        var size = channel.SampleBytes;
        long start = 0;
        long end = 0;
        for (var i = 0; i < places.Length; i++)
        {
            if (places[i] + size > end)
            {
                start = places[i];
                end = start + cursor.Fill(start, window, (int)Math.Min(WindowBytes, places[^1] + size - start));
                if (start + size > end)
                {
                    throw SampleBlocks.EndedEarly();
                }
            }

            block[i] = channel.Decode(window, (int)(places[i] - start), isBigEndian);
        }
    }
}
