using System.Numerics;
using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

internal static class NaturalSpline
{
    /// <summary>
    /// The natural cubic spline through two or more points, on an even grid. The grid only moves on, so unlike Math.NET's
    /// spline it needs no search for each sample. Past the last point it holds that value.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static Span<double> Resample(ReadOnlySpan<double> x, ReadOnlySpan<double> y, double from, double step, int count)
    {
        var (bends, samples, perStep) = (SecondDerivatives(x, y), new double[count + Simd.Padding], 1 / step);
        var k = 0;
        var lanes = Simd.LaneNumbers() * step;
        for (var i = 0; i < x.Length - 1 && k < count; i++)
        {
            double width = x[i + 1] - x[i],
                perWidth = 1 / width,
                origin = from - x[i],
                level = y[i];
            double slope = (y[i + 1] - level) * perWidth - width * (2 * bends[i] + bends[i + 1]) * (1.0 / 6),
                square = bends[i] / 2,
                cube = (bends[i + 1] - bends[i]) * perWidth * (1.0 / 6);

            // Whole vectors spill into the next piece, which overwrites them. That costs less than a branch at each sample.
            var end = Math.Min(count, (int)((width - origin) * perStep + 1));
            for (var at = k; at < end; at += Simd.Width)
            {
                var t = lanes + new Vector<double>(origin + at * step);
                Simd.MultiplyAdd(t, Simd.MultiplyAdd(t, Simd.MultiplyAdd(t, new(cube), new(square)), new(slope)), new(level))
                    .CopyTo(samples, at);
            }

            k = Math.Max(k, end);
        }

        samples.AsSpan(k).Fill(y[^1]);
        return samples.AsSpan(0, count);
    }

    /// <summary>Thomas's algorithm on the tridiagonal system that makes the slopes meet.</summary>
    [MethodImpl(Simd.Hot)]
    private static double[] SecondDerivatives(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double[] bends = new double[x.Length],
            carried = new double[x.Length];
        var slopeBefore = (y[1] - y[0]) / (x[1] - x[0]);
        for (var i = 1; i < x.Length - 1; i++)
        {
            double before = x[i] - x[i - 1],
                after = x[i + 1] - x[i],
                slope = (y[i + 1] - y[i]) / after,
                pivot = 1 / (2 * (before + after) - before * carried[i - 1]);
            carried[i] = after * pivot;
            bends[i] = (6 * (slope - slopeBefore) - before * bends[i - 1]) * pivot;
            slopeBefore = slope;
        }

        for (var i = x.Length - 2; i > 0; i--)
        {
            bends[i] -= carried[i] * bends[i + 1];
        }

        return bends;
    }
}
