using System.Runtime.CompilerServices;
using HrvTools.Numerics.Fourier;

namespace HrvTools.Numerics;

/// <summary>
/// The Lomb-Scargle periodogram of unevenly spaced samples in N log N, by Press and Rybicki's extirpolation.
/// </summary>
internal static class LombScargle
{
    private const int Nodes = 8;
    private const int GridPerCycle = 16;

    /// <summary>The power at 0, step, 2 step and so on. A sine of amplitude A in N samples peaks at N A² / 4.</summary>
    [MethodImpl(Simd.Hot)]
    public static double[] Powers(ReadOnlySpan<double> times, ReadOnlySpan<double> values, double step, int count)
    {
        // Spreading a sample over grid points with Lagrange's weights keeps its sum against any slow wave, so an FFT
        // gives every sum. Ones at doubled times give the phase.
        var size = Fft.FastLength(GridPerCycle * count);
        using Scratch grids = new(2 * (size + Nodes)),
            sums = new(4 * count);
        grids.Span.Clear();
        var ofValues = grids.Span[..(size + Nodes)];
        var ofOnes = grids.Span[(size + Nodes)..];
        var mean = Sample.Mean(values);
        for (var i = 0; i < times.Length; i++)
        {
            var position = (times[i] - times[0]) * step * size;
            Spread(ofValues, size, position, values[i] - mean);
            Spread(ofOnes, size, 2 * position, 1);
        }

        var parts = sums.Span;
        RealFft.Lowest(Wrapped(ofValues), parts[..count], parts.Slice(count, count));
        RealFft.Lowest(Wrapped(ofOnes), parts.Slice(2 * count, count), parts[(3 * count)..]);
        var powers = new double[count];
        for (var k = 1; k < count; k++)
        {
            double c = parts[k];
            double s = -parts[count + k];
            double c2 = parts[2 * count + k];
            double s2 = -parts[3 * count + k];
            double unevenness = Math.Sqrt(c2 * c2 + s2 * s2);

            // The phase is half of the angle of (c2, s2).
            double turn = unevenness > 0 ? c2 / unevenness : 1;
            double larger = Math.Sqrt((1 + Math.Abs(turn)) / 2);
            double smaller = unevenness > 0 ? s2 / (2 * larger * unevenness) : 0;
            var (cos, sin) = turn >= 0 ? (larger, smaller) : (smaller, larger);
            double along = c * cos + s * sin;
            double across = s * cos - c * sin;
            double rest = times.Length - unevenness;
            var acrossPower = rest > 1e-3 * times.Length ? across * across / rest : 0;
            powers[k] = along * along / (times.Length + unevenness) + acrossPower;
        }

        return powers;
    }

    /// <summary>Shares a value among the nearest grid points by Lagrange's weights. It may reach the padding.</summary>
    [MethodImpl(Simd.Hot)]
    private static void Spread(Span<double> grid, int size, double position, double value)
    {
        var first = (long)position - (Nodes / 2 - 1);
        var at = (int)(first >= 0 && first < size ? first : (first + size) % size);

        // Each weight is the product of the distances to all other nodes, so nothing is divided.
        double a = position - first,
            b = a - 1,
            c = a - 2,
            d = a - 3,
            e = a - 4,
            f = a - 5,
            g = a - 6,
            h = a - 7;
        double ab = a * b,
            cd = c * d,
            ef = e * f,
            gh = g * h,
            low = value * ef * gh,
            high = value * ab * cd;
        var nodes = grid.Slice(at, Nodes);
        nodes[0] += b * cd * low * (-1.0 / 5040);
        nodes[1] += a * cd * low * (1.0 / 720);
        nodes[2] += ab * d * low * (-1.0 / 240);
        nodes[3] += ab * c * low * (1.0 / 144);
        nodes[4] += f * gh * high * (-1.0 / 144);
        nodes[5] += e * gh * high * (1.0 / 240);
        nodes[6] += ef * h * high * (-1.0 / 720);
        nodes[7] += ef * g * high * (1.0 / 5040);
    }

    /// <summary>The grid is a circle, so what was spread past its end belongs at its start.</summary>
    [MethodImpl(Simd.Inline)]
    private static Span<double> Wrapped(Span<double> grid)
    {
        for (var i = 0; i < Nodes; i++)
        {
            grid[i] += grid[grid.Length - Nodes + i];
        }

        return grid[..^Nodes];
    }
}
