using System.Numerics;
using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

internal static class RunningMedian
{
    private static readonly double[] Ceiling = Sample.Of(Simd.Padding, _ => double.PositiveInfinity);

    /// <summary>
    /// The median, or another quantile, of a centred window. At the ends the window stops moving, so that it never
    /// shrinks.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static double[] Of(double[] values, int width, double share = 0.5)
    {
        width = Math.Min(width, values.Length);
        var (window, next) = (Padded(Sample.Sorted(values.AsSpan(0, width))), Padded(new double[width]));
        var medians = new double[values.Length];
        var start = 0;
        var (rank, part) = (1 + (int)(share * (width - 1)), share * (width - 1) % 1);
        for (var i = 0; i < values.Length; i++)
        {
            if (i - width / 2 > start && start + width < values.Length)
            {
                Exchange(window, width, leaving: values[start], entering: values[start + width], next);
                (window, next, start) = (next, window, start + 1);
            }

            medians[i] = part == 0 ? window[rank] : window[rank] + part * (window[rank + 1] - window[rank]);
        }

        return medians;
    }

    /// <summary>The window stands from place 1 on, between bounds that no value passes.</summary>
    private static double[] Padded(double[] sorted) => [double.NegativeInfinity, .. sorted, .. Ceiling];

    /// <summary>
    /// Keeps a window sorted. Without the leaving value, those from it on move down a place, and each place then holds
    /// the entering one, bounded by its two neighbours. In so short a window that beats a search and its branches.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    private static unsafe void Exchange(double[] window, int width, double leaving, double entering, double[] next)
    {
        Vector<double> leaves = new(leaving),
            enters = new(entering);
        fixed (
            double* from = window,
                to = next
        )
        {
            for (nint at = 1; at <= width; at += Simd.Width)
            {
                var (before, own) = (Simd.Load(from + at - 1), Simd.Load(from + at));
                var low = Vector.ConditionalSelect(Vector.LessThan(before, leaves), before, own);
                var high = Vector.ConditionalSelect(Vector.LessThan(own, leaves), own, Simd.Load(from + at + 1));
                Simd.Store(to + at, Simd.Max(low, Simd.Min(high, enters)));
            }
        }
    }
}
