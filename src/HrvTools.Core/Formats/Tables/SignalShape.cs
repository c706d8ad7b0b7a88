using HrvTools.Numerics;

namespace HrvTools.Formats.Tables;

/// <summary>Tells a sampled signal from intervals by how each value follows the last, whatever the unit.</summary>
internal static class SignalShape
{
    private const int MostValues = 1 << 15;
    private const int LeastRuns = 8;

    // A breath spans fewer beats than this unless it takes half a minute; a heartbeat spans more samples at 50 Hz.
    private const int ShortestCycle = 30;
    private const int LeastCycles = 3;

    /// <summary>
    /// A waveform repeats the same steep stroke every so many samples, and a stroke spans several of them. In intervals
    /// a large step is undone by the next, and nothing recurs on time after dozens of beats. Noise hides the strokes of
    /// a fast recording, so its means over 4 and 16 samples are tried too, unless a header speaks for intervals.
    /// </summary>
    public static bool IsWaveform(ReadOnlySpan<double> values, bool isHeadedAsIntervals)
    {
        for (var width = 1; width <= (isHeadedAsIntervals ? 1 : 16); width *= 4)
        {
            var steps = Sample.Steps(Means(values, width));
            if (steps.Length < LeastCycles * ShortestCycle || Correlation(steps, 1) <= -0.1)
            {
                continue;
            }

            // Interval training recurs in the means too, but without a stroke.
            if (width == 1 ? Repeat(steps) > 0.3 : HasStrokes(steps) && Repeat(steps) > 0.5)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A channel that holds each interval until the next beat gives every value several times.</summary>
    public static bool IsHeld(ReadOnlySpan<double> values)
    {
        var steps = Sample.Steps(values[..Math.Min(values.Length, MostValues)]);
        int[] changes = [.. Enumerable.Range(0, steps.Length).Where(i => steps[i] != 0)];
        if (changes.Length < LeastRuns)
        {
            return false;
        }

        var runs = Sample.Sorted(Sample.Of(changes.Length - 1, i => changes[i + 1] - changes[i]));
        var sizes = Sample.Sorted(Array.ConvertAll(changes, i => Math.Abs(steps[i])));
        var usual = Sample.Quantile(sizes, 0.5);

        // A steady or paced heart repeats values too, but then moves by one tick of its clock, and often for one beat
        // only.
        var outgrowsTicks = usual >= 2 * sizes[0] || usual > 0.025 * values[0];
        var allRepeat = Sample.Quantile(runs, 0.1) > 1 && outgrowsTicks;
        var hasShortRuns = runs.Length >= 5 * LeastRuns && Sample.Quantile(runs, 0.7) > 1 && runs[^1] <= 8;
        return allRepeat || (hasShortRuns && usual >= 6 * sizes[0]);
    }

    /// <summary>Intervals that were interpolated on an even grid lack the jitter that every heart has.</summary>
    public static bool IsInterpolated(ReadOnlySpan<double> values)
    {
        var steps = Sample.Steps(Means(values, 1));
        return steps.Length >= 100 && Correlation(steps, 1) > 0.7 && Correlation(Sample.Steps(steps), 1) > 0.6;
    }

    private static double[] Means(ReadOnlySpan<double> values, int width)
    {
        var means = new double[Math.Min(values.Length / width, MostValues / 4)];
        for (var i = 0; i < means.Length; i++)
        {
            means[i] = Sample.Mean(values.Slice(i * width, width));
        }

        return means;
    }

    /// <summary>By the kurtosis, which is 1.5 for a sine.</summary>
    private static bool HasStrokes(double[] steps) =>
        steps.Average(step => Math.Pow(step, 4)) > 2.5 * Math.Pow(Sample.RootMeanSquare(steps), 4);

    private static double Correlation(double[] values, int lag)
    {
        var mean = Sample.Mean(values);
        return Sample.SumOfProducts(values.AsSpan(lag), values.AsSpan(0, values.Length - lag), mean, mean)
            / Sample.SumOfSquares(values);
    }

    /// <summary>How well the steepness recurs, if its first recurrence is a long cycle away. Otherwise 0.</summary>
    private static double Repeat(double[] steps)
    {
        // Summing over a few samples forgives the wobble of the cycle's length.
        const int Blur = 8;
        var steepness = Sample.Of(steps.Length - Blur, i => Sample.RootMeanSquare(steps.AsSpan(i, Blur)));
        var lags = Math.Min(steepness.Length / LeastCycles, 10 * ShortestCycle);
        var byLag = Sample.Of(lags, lag => Correlation(steepness, lag));
        var trough = Array.FindIndex(byLag, correlation => correlation < 0);
        if (trough < 0 || lags <= ShortestCycle)
        {
            return 0;
        }

        var best = byLag.Skip(trough).Max();
        var firstCycle = Array.FindIndex(byLag, trough, correlation => correlation >= 0.6 * best);
        return firstCycle >= ShortestCycle ? best : 0;
    }
}
