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
    private static readonly double[] NodeProducts = [-5040, 720, -240, 144, -144, 240, -720, 5040];

    /// <summary>The power at 0, step, 2 step and so on. A sine of amplitude A in N samples peaks at N A² / 4.</summary>
    [MethodImpl(Simd.Hot)]
    public static double[] Powers(
        ReadOnlySpan<double> times,
        ReadOnlySpan<double> values,
        double step,
        int count,
        Workers workers
    )
    {
        // Spreading a sample over grid points with Lagrange's weights keeps its sum against any slow wave, so one FFT
        // gives every sum. The values go in the real part; ones at doubled times, which give the phase, in the other.
        var size = Fft.FastLength(GridPerCycle * count);
        var grid = new ComplexArray(size);
        var mean = Sample.Mean(values);
        for (var i = 0; i < times.Length; i++)
        {
            var position = (times[i] - times[0]) * step * size;
            Spread(grid.Re, size, position, values[i] - mean);
            Spread(grid.Im, size, 2 * position, 1);
        }

        new Fft(size, workers).Forward(grid);
        var powers = new double[count];
        for (var k = 1; k < count; k++)
        {
            double c = (grid.Re[k] + grid.Re[size - k]) / 2;
            double s = (grid.Im[size - k] - grid.Im[k]) / 2;
            double c2 = (grid.Im[k] + grid.Im[size - k]) / 2;
            double s2 = (grid.Re[k] - grid.Re[size - k]) / 2;
            double unevenness = Math.Sqrt(c2 * c2 + s2 * s2);
            double shift = Math.Atan2(s2, c2) / 2;
            double cos = Math.Cos(shift);
            double sin = Math.Sin(shift);
            double along = c * cos + s * sin;
            double across = s * cos - c * sin;
            double rest = times.Length - unevenness;
            var acrossPower = rest > 1e-3 * times.Length ? across * across / rest : 0;
            powers[k] = along * along / (times.Length + unevenness) + acrossPower;
        }

        return powers;
    }

    /// <summary>Shares a value among the nearest grid points by Lagrange's weights. The grid wraps around.</summary>
    [MethodImpl(Simd.Hot)]
    private static void Spread(double[] grid, int size, double position, double value)
    {
        var first = (long)position - (Nodes / 2 - 1);
        var offset = position - first;
        var product = value;
        for (var node = 0; node < Nodes; node++)
        {
            product *= offset - node;
        }

        var at = (int)((first + size) % size);
        for (var node = 0; node < Nodes; node++)
        {
            grid[at] += offset == node ? value : product / ((offset - node) * NodeProducts[node]);
            at = at + 1 == size ? 0 : at + 1;
        }
    }
}
