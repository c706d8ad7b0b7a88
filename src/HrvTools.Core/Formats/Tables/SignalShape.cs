using HrvTools.Numerics;

namespace HrvTools.Formats.Tables;

/// <summary>Tells a sampled signal from intervals by how each value follows the last, whatever the unit.</summary>
internal static class SignalShape
{
    public const int MostValues = 1 << 15;
    private const int LeastRuns = 8;

    // Few breaths span so many beats, and few heartbeats span fewer samples.
    private const int ShortestCycle = 25;
    private const int LeastStrokes = 6;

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
            if (steps.Length >= LeastStrokes * ShortestCycle && HasStrokes(steps, areMeans: width > 1))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Where a waveform is refused for its unit, no unit is the way out.</summary>
    public static HrvException? AsWaveform(HrvException fault, Func<double[]> values) =>
        fault is { Parameter: "Unit", Error: not HrvError.WaveformOnly }
        && IsWaveform(Array.FindAll(values(), Portable.IsFinite), isHeadedAsIntervals: false)
            ? new(HrvError.WaveformOnly, "Its values trace a waveform, such as an ECG or a pulse wave.")
            : null;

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

    private static bool HasStrokes(double[] steps, bool areMeans)
    {
        var smoothness = Correlation(steps, 1);
        var kurtosis = steps.Average(step => Math.Pow(step, 4)) / Math.Pow(Sample.RootMeanSquare(steps), 4);
        var strokes = Strokes(steps);

        // A sine, as of slow breathing or interval training, has a kurtosis of 1.5.
        if (strokes.Count < LeastStrokes || smoothness < -0.3 || (areMeans && kurtosis < 2.5))
        {
            return false;
        }

        var cycles = Sample.Steps([.. strokes.Select(at => (double)at)]);
        var cycle = Sample.Median(cycles);
        var onTime = cycles.Count(length => Math.Abs(length / cycle - 1) < 0.35) / (double)cycles.Length;
        var isSmoothAndSpiky = !areMeans && smoothness > 0.6 && kurtosis > 8;
        // A few sighs can resemble each other, so a few rough strokes must be nearly the same.
        var areMany = strokes.Count >= 4 * LeastStrokes;
        var leastCorrelation = smoothness > 0.6 || areMany ? 0.8 : 0.92;
        return cycle >= ShortestCycle
            && (
                isSmoothAndSpiky
                || (
                    onTime >= (areMany ? 0.5 : 0.6)
                    && TemplateCorrelation(steps, strokes, (int)cycle / 4) > leastCorrelation
                )
            );
    }

    /// <summary>Where the steps peak, in the direction in which they are steepest.</summary>
    private static List<int> Strokes(double[] steps)
    {
        const int SameStroke = 5;
        var sorted = Sample.Sorted(steps);
        var fall = Sample.Quantile(sorted, 0.005);
        var rise = Sample.Quantile(sorted, 0.995);
        var steep = rise >= -fall ? rise : fall;
        var strokes = new List<int>();
        var last = -2 * SameStroke;
        foreach (var i in Enumerable.Range(0, steps.Length).Where(i => steps[i] / steep > 0.5))
        {
            if (i - last > SameStroke)
            {
                strokes.Add(i);
            }
            else if (Math.Abs(steps[i]) > Math.Abs(steps[strokes[^1]]))
            {
                strokes[^1] = i;
            }

            last = i;
        }

        return strokes;
    }

    private static double Correlation(double[] values, int lag)
    {
        var mean = Sample.Mean(values);
        return Sample.SumOfProducts(values.AsSpan(lag), values.AsSpan(0, values.Length - lag), mean, mean)
            / Sample.SumOfSquares(values);
    }

    /// <summary>The median correlation of the strokes with their mean.</summary>
    private static double TemplateCorrelation(double[] steps, List<int> strokes, int reach)
    {
        var shapes = strokes
            .Where(at => at >= reach && at + reach <= steps.Length)
            .Select(at => steps.AsSpan(at - reach, 2 * reach).ToArray())
            .ToList();
        var mean = Sample.Of(2 * reach, i => shapes.Average(shape => shape[i]));
        return Sample.Median([.. shapes.Select(shape => Math.Sqrt(LineFit.Of(mean, shape).RSquared))]);
    }
}
