using System.Numerics;
using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

internal static class RunningMedian
{
    /// <summary>
    /// The median, or another quantile, of a centred window. At the ends the window stops moving, so that it never
    /// shrinks.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static double[] Of(double[] values, int width, double share = 0.5)
    {
        width = Math.Min(width, values.Length);
        var window = Sample.Sorted(values.AsSpan(0, width));
        var medians = new double[values.Length];
        var start = 0;
        var (rank, part) = ((int)(share * (width - 1)), share * (width - 1) % 1);
        for (var i = 0; i < values.Length; i++)
        {
            if (i - width / 2 > start && start + width < values.Length)
            {
                // The window stays sorted: the leaving value's place slides to where the entering one belongs.
                var entering = values[start + width];
                var (from, to) = (CountBelow(window, values[start++]), CountBelow(window, entering));
                to -= to > from ? 1 : 0;
                var (low, count) = (Math.Min(from, to), Math.Abs(to - from));
                window.AsSpan(to > from ? low + 1 : low, count).CopyTo(window.AsSpan(to > from ? low : low + 1));
                window[to] = entering;
            }

            medians[i] = part == 0 ? window[rank] : window[rank] + part * (window[rank + 1] - window[rank]);
        }
        return medians;
    }

    /// <summary>In so short a window, counting beats a search, whose branches cannot be foreseen.</summary>
    [MethodImpl(Simd.Inline)]
    private static int CountBelow(double[] window, double value)
    {
        var (count, at) = (Vector<long>.Zero, 0);
        for (; at <= window.Length - Simd.Width; at += Simd.Width)
        {
            count -= Vector.LessThan(new Vector<double>(window, at), new Vector<double>(value));
        }

        var below = (int)Vector.Dot(count, Vector<long>.One);
        for (; at < window.Length; at++)
        {
            below += window[at] < value ? 1 : 0;
        }

        return below;
    }
}
