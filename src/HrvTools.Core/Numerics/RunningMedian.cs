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
        for (var i = 0; i < values.Length; i++)
        {
            if (i - width / 2 > start && start + width < values.Length)
            {
                // The window stays sorted: the leaving value's place slides to where the entering one belongs.
                var at = Sample.FirstAtLeast(window, values[start]);
                var entering = values[start + width];
                start++;
                for (; at > 0 && window[at - 1] > entering; at--)
                {
                    window[at] = window[at - 1];
                }

                for (; at < width - 1 && window[at + 1] < entering; at++)
                {
                    window[at] = window[at + 1];
                }

                window[at] = entering;
            }

            medians[i] = Sample.Quantile(window, share);
        }

        return medians;
    }
}
