using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HrvTools.Numerics;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals;

/// <summary>A channel that has the same run of samples in each frame of a file, as in WFDB, EDF and ISHNE.</summary>
/// <param name="File">The file of samples.</param>
/// <param name="Offset">The first byte of the first frame.</param>
/// <param name="Coding">How the samples are packed.</param>
/// <param name="FrameLength">The samples of all channels in a frame.</param>
/// <param name="First">Where in the frame this channel's samples start.</param>
/// <param name="PerFrame">How many it has there.</param>
internal sealed record FramedChannel(
    InputFile File,
    long Offset,
    SampleCoding Coding,
    long FrameLength,
    long First,
    int PerFrame
)
{
    /// <summary>A physical value is (stored - Baseline) x Step + Zero.</summary>
    public double Step { get; init; } = 1;

    public double Baseline { get; init; }

    public double Zero { get; init; }

    /// <summary>The stored value that stands for no sample, if there is one.</summary>
    public long Missing { get; init; } = long.MinValue;

    /// <summary>The value from which differences start.</summary>
    public long Initial { get; init; }

    public long FramesHeld() => Coding.SamplesIn(Math.Max(0, ByteCursor.LengthOf(File) - Offset)) / FrameLength;

    public IEnumerable<ReadOnlyMemory<double>> Read(long frames, Workers workers)
    {
        using var cursor = new ByteCursor(File);
        var decoder = new Decoder(this);
        var block = new double[Math.Min(SampleSource.BlockLength, frames * PerFrame)];
        for (var left = frames * PerFrame; left > 0; left -= block.Length)
        {
            var count = (int)Math.Min(block.Length, left);
            for (var filled = 0; filled < count; filled += decoder.Decode(block.AsSpan(filled, count - filled)))
            {
                workers.ThrowIfStopped();
                decoder.Refill(cursor);
            }

            yield return block.AsMemory(0, count);
        }
    }

    /// <summary>Holds a window of the file. Its places count the samples of all channels.</summary>
    private sealed class Decoder(FramedChannel channel)
    {
        private const int WindowBytes = 12 << 12;

        private readonly byte[] window = new byte[WindowBytes];
        private long windowStart;
        private long windowEnd;
        private long next = channel.First;
        private int leftInFrame = channel.PerFrame;
        private long sum = channel.Initial;

        public void Refill(ByteCursor cursor)
        {
            if (next < windowEnd)
            {
                return;
            }

            var (samples, bytes) = channel.Coding.Group();
            var read = cursor.Fill(channel.Offset + next / samples * bytes, window, WindowBytes);
            windowStart = next / samples * samples;
            windowEnd = windowStart + channel.Coding.SamplesIn(read);
            if (next >= windowEnd)
            {
                throw SampleBlocks.EndedEarly();
            }
        }

        /// <summary>Decodes until the values are full or the window ends, and returns how many.</summary>
        [MethodImpl(Simd.Hot)]
        public int Decode(Span<double> values)
        {
            var coding = channel.Coding;
            var others = channel.FrameLength - channel.PerFrame;
            var at = next - windowStart;
            var end = windowEnd - windowStart;
            var left = leftInFrame;
            var count = 0;
            var words = MemoryMarshal.Cast<byte, short>(window.AsSpan());
            var missing = channel.Missing;
            var baseline = channel.Baseline;
            var step = channel.Step;
            var zero = channel.Zero;
            var perFrame = channel.PerFrame;
            var lanes = Vector<short>.Count;
            for (; count < values.Length && at < end; count++, at++)
            {
                while (
                    coding == SampleCoding.Signed16
                    && (others == 0 || left > lanes)
                    && at + lanes < end
                    && count + lanes < values.Length
                    && Scaled(words[(int)at..], values[count..])
                )
                {
                    (count, at, left) = (count + lanes, at + lanes, others == 0 ? left : left - lanes);
                }
                // The commonest coding is spared the choice among all of them.
                long stored = coding == SampleCoding.Signed16 ? words[(int)at] : coding.Decode(window, (int)at);
                if (coding == SampleCoding.Differences8)
                {
                    sum += stored;
                    stored = sum;
                }

                values[count] = stored == missing ? double.NaN : (stored - baseline) * step + zero;
                if (--left == 0)
                {
                    left = perFrame;
                    at += others;
                }
            }

            next = windowStart + at;
            leftInFrame = left;
            return count;
        }

        /// <summary>Decodes a vector of words, unless one of them is missing.</summary>
        [MethodImpl(Simd.Inline)]
        private bool Scaled(ReadOnlySpan<short> words, Span<double> values)
        {
            var stored = MemoryMarshal.Cast<short, Vector<short>>(words)[0];
            var scaled = MemoryMarshal.Cast<double, Vector<double>>(values);
            Vector.Widen(stored, out var lower, out var upper);
            Vector.Widen(Vector.ConvertToSingle(lower), out scaled[0], out scaled[1]);
            Vector.Widen(Vector.ConvertToSingle(upper), out scaled[2], out scaled[3]);
            for (var k = 0; k < 4; k++)
            {
                scaled[k] =
                    (scaled[k] - new Vector<double>(channel.Baseline)) * channel.Step
                    + new Vector<double>(channel.Zero);
            }

            return channel.Missing != (short)channel.Missing || !Vector.EqualsAny(stored, new((short)channel.Missing));
        }
    }
}
