using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>The values of a cubic spline, from its points and its second derivatives there, the bends.</summary>
internal static class SplineValues
{
    private static readonly double[] LaneNumbers = Sample.Of(Simd.Padding, lane => lane);

    /// <summary>
    /// Its values on an even grid, in memory that is padded. The grid only moves on, so unlike Math.NET's spline it
    /// needs no search for each sample. Past the last point it holds that value.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static unsafe Span<double> Resample(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> bends,
        double from,
        double step,
        int count,
        Span<double> samples
    )
    {
        var (perStep, k) = (1 / step, 0);
        y = y[..x.Length];
        bends = bends[..x.Length];
        var first = Math.Max(0, Sample.FirstAtLeast(x, from) - 1);
        fixed (
            double* target = samples[..(count + Simd.Padding)],
                numbers = LaneNumbers
        )
        {
            var lanes = Lanes.Load(numbers) * Lanes.All(step);
            for (var i = first; i < x.Length - 1 && k < count; i++)
            {
                double width = x[i + 1] - x[i];
                double perWidth = 1 / width;
                double origin = from - x[i];
                double level = y[i];
                double slope = (y[i + 1] - level) * perWidth - width * (2 * bends[i] + bends[i + 1]) * (1.0 / 6);
                double square = bends[i] / 2;
                double cube = (bends[i + 1] - bends[i]) * perWidth * (1.0 / 6);

                // Whole vectors spill into the next piece, which overwrites them. That costs less than a branch at
                // each sample.
                var end = Simd.Nearest(Simd.Min(count, (width - origin) * perStep + 0.5));
                for (var at = k; at < end; at += Lanes.Width)
                {
                    var t = lanes + Lanes.All(origin + at * step);
                    var value = Lanes.MultiplyAdd(t, Lanes.All(cube), Lanes.All(square));
                    value = Lanes.MultiplyAdd(t, value, Lanes.All(slope));
                    Lanes.Store(target + at, Lanes.MultiplyAdd(t, value, Lanes.All(level)));
                }

                k = Math.Max(k, end);
            }
        }

        samples[k..count].Fill(y[^1]);
        return samples[..count];
    }

    /// <summary>The value of a spline with points at 0, 1, 2 and so on. The outer cubics go on beyond them.</summary>
    [MethodImpl(Simd.Inline)]
    public static double OnGridAt(ReadOnlySpan<double> y, ReadOnlySpan<double> bends, double place)
    {
        var i = Math.Max(0, Math.Min(y.Length - 2, (int)place));
        double along = place - i;
        double sag = along * (1 - along) * ((2 - along) * bends[i] + (1 + along) * bends[i + 1]);
        return y[i] + along * (y[i + 1] - y[i]) - sag * (1.0 / 6);
    }
}
