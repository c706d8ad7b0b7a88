using HrvTools.Numerics;
using HrvTools.Reporting.Print;
using HrvTools.Series;
using HrvTools.Series.Signals;

namespace HrvTools.Reporting.Editor;

/// <summary>A lead as finely as a screen shows it, in blocks that lead.js unpacks when they come into view.</summary>
internal sealed class PackedLead
{
    private const int BlockLength = 4096;
    private const int PieceLength = 512;
    private const int StepsInUsualRange = 128;
    private const int MostSteps = 4096;

    private readonly List<(double Offset, double Step, byte[] Changes)> blocks = [];

    /// <param name="source">Its samples.</param>
    /// <param name="stretch">The part of them to keep.</param>
    /// <param name="mostRate">Runs of samples are averaged to stay at or under it.</param>
    /// <param name="workers">For stopping.</param>
    public PackedLead(SampleSource source, Stretch stretch, double mostRate, Workers workers)
    {
        var run = Math.Max(1, (int)Math.Ceiling(source.Rate / mostRate - 0.01));
        var first = (long)Math.Max(0, stretch.From * source.Rate);
        var end = Math.Min(source.Count, stretch.To * source.Rate + run);
        (Rate, Start) = (source.Rate / run, (first + (run - 1) / 2.0) / source.Rate);

        var block = new double[BlockLength];
        var (place, filled, summed) = (0L, 0, 0);
        foreach (var read in source.Blocks(workers).TakeWhile(_ => place < end))
        {
            workers.ThrowIfStopped();
            foreach (var sample in read.Span)
            {
                if (place++ < first || place > end)
                {
                    continue;
                }

                block[filled] = (summed == 0 ? 0 : block[filled]) + sample / run;
                summed = summed + 1 == run ? 0 : summed + 1;
                if (summed == 0 && ++filled == BlockLength)
                {
                    blocks.Add(Pack(block));
                    filled = 0;
                }
            }
        }

        blocks.Add(Pack(block.AsSpan(0, filled)));
    }

    public double Rate { get; }

    /// <summary>The time of its first sample, in seconds.</summary>
    public double Start { get; }

    /// <summary>A line for each block: its offset, its step, and its deflated changes in base 64.</summary>
    public void Write(TextWriter writer) =>
        blocks.ForEach(block =>
            writer.WriteLine($"{Json.Of(block.Offset)} {Json.Of(block.Step)} {Convert.ToBase64String(block.Changes)}")
        );

    /// <summary>Each change is a zigzag varint, plus one. Zero stands for a missing sample.</summary>
    private static (double, double, byte[]) Pack(ReadOnlySpan<double> samples)
    {
        var (offset, high) = Range(samples);
        var step = Math.Max(UsualRange(samples) / StepsInUsualRange, (high - offset) / MostSteps);
        step = step > 0 && Portable.IsFinite(step) ? step : 1;
        var bytes = new List<byte>(samples.Length);
        var last = 0;
        foreach (var sample in samples)
        {
            var isThere = Portable.IsFinite(sample);
            var level = isThere ? (int)Math.Min(MostSteps, (sample - offset) / step + 0.5) : last;
            var code = isThere ? ((level - last) << 1 ^ (level - last) >> 31) + 1 : 0;
            for (; code >= 0x80; code >>= 7)
            {
                bytes.Add((byte)(code & 0x7F | 0x80));
            }

            bytes.Add((byte)code);
            last = level;
        }

        return (offset, step, Zlib.Pack([.. bytes]));
    }

    /// <summary>The median over short pieces, so that a spike does not flatten the beats beside it.</summary>
    private static double UsualRange(ReadOnlySpan<double> samples)
    {
        var ranges = new List<double>();
        for (var start = 0; start < samples.Length; start += PieceLength)
        {
            var (low, high) = Range(samples.Slice(start, Math.Min(PieceLength, samples.Length - start)));
            ranges.Add(high - low);
        }

        ranges = [.. ranges.Where(range => range > 0).OrderBy(range => range)];
        return ranges.Count > 0 ? ranges[(ranges.Count - 1) / 2] : 0;
    }

    private static (double Low, double High) Range(ReadOnlySpan<double> samples)
    {
        var (low, high) = (double.MaxValue, double.MinValue);
        foreach (var sample in samples)
        {
            (low, high) = Portable.IsFinite(sample)
                ? (sample < low ? sample : low, sample > high ? sample : high)
                : (low, high);
        }

        return low <= high ? (low, high) : (0, 0);
    }
}
