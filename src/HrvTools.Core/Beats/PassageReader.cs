using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series.Signals;

namespace HrvTools.Beats;

/// <summary>
/// Cuts a stream of samples into passages of equal length, so that memory does not grow with the recording.
/// </summary>
internal sealed class PassageReader
{
    private const double CoreSeconds = 150;
    private const double OverlapSeconds = 7;
    private const double HumWidthHertz = 2;

    private readonly SampleSource source;
    private readonly TimeScale timeScale;
    private readonly long length;
    private readonly long count;
    private readonly float[] raw;
    private readonly float[][] working;
    private readonly float[] antiAlias;
    private float[]? bridged;

    public PassageReader(SampleSource source, TimeScale timeScale)
    {
        this.source = source;
        this.timeScale = timeScale;
        length = source.Count / timeScale.Factor;
        count = Math.Max(1, (long)Math.Round((double)length / timeScale.Samples(CoreSeconds)));
        Longest = (int)(length / count) + 1 + 2 * timeScale.Samples(OverlapSeconds);
        raw = new float[Longest * timeScale.Factor];
        working = [new float[Longest], new float[Longest]];
        antiAlias = Singles.Of(
            timeScale.Factor == 1 ? [1] : Fir.LowPass(0.5 / timeScale.Factor, 4 * timeScale.Factor - 1)
        );
    }

    /// <summary>The most working samples in a passage.</summary>
    public int Longest { get; }

    /// <summary>A passage stays whole while the next is read, and no longer.</summary>
    public IEnumerable<Passage> Read(Workers workers)
    {
        using var blocks = source.Blocks(workers).GetEnumerator();
        ReadOnlyMemory<double> block = default;
        var offset = double.NaN;
        long rawStart = 0;
        var filled = 0;
        var isWhole = true;
        for (long index = 0; index < count; index++)
        {
            workers.ThrowIfStopped();
            var coreFrom = index * length / count;
            var coreTo = (index + 1) * length / count;
            var start = Math.Max(0, coreFrom - timeScale.Samples(OverlapSeconds));
            var wanted = (int)(Math.Min(length, coreTo + timeScale.Samples(OverlapSeconds)) - start) * timeScale.Factor;
            var passed = (int)(start * timeScale.Factor - rawStart);
            filled -= passed;
            Array.Copy(raw, passed, raw, 0, filled);
            rawStart += passed;
            isWhole = isWhole || Array.FindIndex(raw, 0, filled, IsMissing) < 0;
            while (filled < wanted)
            {
                block = block.IsEmpty ? Next(blocks) : block;
                var taken = Math.Min(block.Length, wanted - filled);

                // Single precision would lose a small signal on a large level.
                offset = double.IsNaN(offset) ? FirstFinite(block.Span[..taken]) : offset;
                isWhole &= Singles.Narrow(block.Span[..taken], offset, raw.AsSpan(filled));
                block = block[taken..];
                filled += taken;
            }

            var held = HeldSamples.Find(raw.AsSpan(0, filled), timeScale);
            var holes = isWhole && held.Count == 0 ? [] : Bridge(filled, held);
            var samples = working[index % 2].AsMemory(0, filled / timeScale.Factor);
            Fir.Decimate(
                (holes.Count == 0 ? raw : bridged!).AsSpan(0, filled),
                antiAlias,
                timeScale.Factor,
                samples.Span
            );
            RemoveHum(samples.Span);
            yield return new(samples, start, (int)(coreFrom - start), (int)(coreTo - start), holes);
        }
    }

    [MethodImpl(Simd.Hot)]
    private static double FirstFinite(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (Portable.IsFinite(value))
            {
                return value;
            }
        }

        return double.NaN;
    }

    private static bool IsMissing(float value) => value * 0 != 0;

    private static ReadOnlyMemory<double> Next(IEnumerator<ReadOnlyMemory<double>> blocks) =>
        blocks.MoveNext()
            ? blocks.Current
            : throw HrvError.CorruptFile.Because("It has become shorter since it was opened. Import it again.");

    [MethodImpl(Simd.Hot)]
    private List<(double From, double To)> Bridge(int filled, List<(int From, int To)> held)
    {
        var holes = new List<(double, double)>();
        Array.Copy(raw, bridged ??= new float[raw.Length], filled);
        held.ForEach(run => bridged.AsSpan(run.From, run.To - run.From).Fill(float.NaN));
        for (var from = 0; from < filled; from++)
        {
            var to = from;
            while (to < filled && IsMissing(bridged[to]))
            {
                to++;
            }

            if (to > from)
            {
                var after = to < filled ? raw[to] : bridged[Math.Max(0, from - 1)];
                after = IsMissing(after) ? 0 : after;
                var before = from > 0 ? raw[from - 1] : after;
                for (var i = from; i < to; i++)
                {
                    bridged[i] = before + (after - before) * (i - from + 1) / (to - from + 1);
                }

                holes.Add(((double)from / timeScale.Factor, (double)to / timeScale.Factor));
                from = to;
            }
        }

        return holes;
    }

    /// <summary>An adult's filters end below the mains. Those of a faster heart reach it, or its alias.</summary>
    private void RemoveHum(Span<float> samples)
    {
        foreach (var hertz in (double[])[50, 60])
        {
            var alias = Math.Abs(hertz / timeScale.Rate - Math.Round(hertz / timeScale.Rate));
            if (timeScale.Ratio < 1 && alias <= timeScale.Cycles(36) && alias * timeScale.Rate > 2 * HumWidthHertz)
            {
                Fir.Notch(samples, alias, HumWidthHertz / timeScale.Rate);
            }
        }
    }
}
