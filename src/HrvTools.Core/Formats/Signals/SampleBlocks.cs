using HrvTools.Numerics;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals;

/// <summary>What the readers of binary waveforms share.</summary>
internal static class SampleBlocks
{
    private const double HighestRate = 1e6;

    /// <summary>A channel at the rate that its header states, which -SampleRate does not overrule.</summary>
    public static SampleSource AtStatedRate(InputFile file, SampleSource source)
    {
        if (source.Rate is not (> 0 and <= HighestRate))
        {
            throw new InvalidDataException(Invariant($"its header gives a sampling rate of {source.Rate} Hz."));
        }

        if (source.Count == 0)
        {
            throw HrvError.EmptyInput.Because("The channel holds no samples.");
        }

        if (Math.Abs(source.Rate / file.Options.SampleRate - 1 ?? 0) > 1e-6)
        {
            file.Notes.Add("SampleRate", $"It states its rate, {source.Rate} Hz, so -SampleRate was not used.");
        }

        return source;
    }

    /// <summary>A damaged header may give a scale that makes every sample the same, or no number.</summary>
    public static void RequireScale(double step, double zero)
    {
        if (Math.Abs(step) is not (> 0 and < 1e100) || Math.Abs(zero) is not < 1e100)
        {
            throw new InvalidDataException("its header gives the channel no usable scale.");
        }
    }

    public static EndOfStreamException EndedEarly() => new("it ends before the last of its samples.");

    public static IEnumerable<ReadOnlyMemory<double>> Missing(long count, Workers workers)
    {
        var block = new double[Math.Min(count, SampleSource.BlockLength)];
        block.AsSpan().Fill(double.NaN);
        for (var left = count; left > 0; left -= block.Length)
        {
            workers.ThrowIfStopped();
            yield return block.AsMemory(0, (int)Math.Min(left, block.Length));
        }
    }

    public static IEnumerable<ReadOnlyMemory<double>> After(this IEnumerable<ReadOnlyMemory<double>> blocks, long count)
    {
        foreach (var block in blocks)
        {
            if (count < block.Length)
            {
                yield return block[(int)Math.Max(0, count)..];
            }

            count -= block.Length;
        }
    }
}
