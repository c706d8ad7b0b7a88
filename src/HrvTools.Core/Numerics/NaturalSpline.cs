using System.Numerics;
using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>The natural cubic spline through two or more points.</summary>
internal static class NaturalSpline
{
    /// <summary>Its values on an even grid.</summary>
    public static Span<double> Resample(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        double from,
        double step,
        int count
    )
    {
        using var bends = new Scratch(x.Length);
        SecondDerivatives(x, y, bends.Span);
        return Resample(x, y, bends.Span, from, step, count, new double[count + Simd.Padding]);
    }

    /// <summary>
    /// The same from known <paramref name="bends"/>, into a padded array. The grid only moves on, so unlike Math.NET's
    /// spline it needs no search for each sample. Past the last point it holds that value.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static Span<double> Resample(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> bends,
        double from,
        double step,
        int count,
        double[] samples
    )
    {
        var perStep = 1 / step;
        var k = 0;
        var lanes = Simd.LaneNumbers() * step;
        for (var i = Math.Max(0, Sample.FirstAtLeast(x, from) - 1); i < x.Length - 1 && k < count; i++)
        {
            double width = x[i + 1] - x[i];
            double perWidth = 1 / width;
            double origin = from - x[i];
            double level = y[i];
            double slope = (y[i + 1] - level) * perWidth - width * (2 * bends[i] + bends[i + 1]) * (1.0 / 6);
            double square = bends[i] / 2;
            double cube = (bends[i + 1] - bends[i]) * perWidth * (1.0 / 6);

            // Whole vectors spill into the next piece, which overwrites them. That costs less than a branch at each
            // sample.
            var end = Math.Min(count, (int)((width - origin) * perStep + 1));
            for (var at = k; at < end; at += Simd.Width)
            {
                var t = lanes + new Vector<double>(origin + at * step);
                var value = Simd.MultiplyAdd(t, new(cube), new(square));
                value = Simd.MultiplyAdd(t, value, new(slope));
                value = Simd.MultiplyAdd(t, value, new(level));
                value.CopyTo(samples, at);
            }

            k = Math.Max(k, end);
        }

        samples.AsSpan(k, count - k).Fill(y[^1]);
        return samples.AsSpan(0, count);
    }

    /// <summary>Thomas's algorithm on the tridiagonal system that makes the slopes meet.</summary>
    [MethodImpl(Simd.Hot)]
    public static void SecondDerivatives(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> bends)
    {
        (bends[0], bends[^1]) = (0, 0);
        using var memory = new Scratch(x.Length);
        var carried = memory.Span;
        double slopeBefore = (y[1] - y[0]) / (x[1] - x[0]);
        double pivot = 0;
        double bend = 0;
        for (var i = 1; i < x.Length - 1; i++)
        {
            double before = x[i] - x[i - 1];
            double after = x[i + 1] - x[i];
            double slope = (y[i + 1] - y[i]) / after;
            pivot = 1 / (2 * (before + after) - before * before * pivot);
            carried[i] = after * pivot;
            bend = (6 * (slope - slopeBefore) - before * bend) * pivot;
            bends[i] = bend;
            slopeBefore = slope;
        }

        for (var i = x.Length - 3; i > 0; i--)
        {
            bend = bends[i] - carried[i] * bend;
            bends[i] = bend;
        }
    }
}
