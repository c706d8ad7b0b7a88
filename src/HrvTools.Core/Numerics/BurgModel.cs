using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>An autoregressive model fitted by Burg's method. Frequencies are in cycles a sample.</summary>
internal sealed class BurgModel
{
    private readonly double[] coefficients;
    private readonly double noise;

    /// <summary>The values must have mean zero.</summary>
    [MethodImpl(Simd.Hot)]
    public BurgModel(double[] values, int order)
    {
        double[] forward = [.. values];
        double[] backward = [.. values];
        coefficients = new double[order + 1];
        coefficients[0] = 1;
        var variance = Sample.SumOfProducts(values, values) / values.Length;
        noise = variance;

        // Once next to nothing is left to predict, higher orders would fit rounding.
        for (var m = 1; m <= Math.Min(order, values.Length - 2) && noise > 1e-13 * variance; m++)
        {
            Span<double> f = forward.AsSpan(m);
            Span<double> b = backward.AsSpan(0, f.Length);
            var reflection =
                -2 * Sample.SumOfProducts(f, b) / (Sample.SumOfProducts(f, f) + Sample.SumOfProducts(b, b));
            for (var i = 0; i < f.Length; i++)
            {
                Reflect(ref f[i], ref b[i], reflection);
            }

            for (int low = 0, high = m; low <= high; low++, high--)
            {
                Reflect(ref coefficients[low], ref coefficients[high], reflection);
            }

            noise *= 1 - reflection * reflection;
        }
    }

    /// <summary>The variance that it cannot predict.</summary>
    public double Noise => noise;

    /// <summary>
    /// What the model expects after these values, the latest last. Those that are missing count as 0.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public double Predict(ReadOnlySpan<double> past)
    {
        // The latest value is the last to be known, so it is added last.
        double expected = 0;
        for (var lag = Math.Min(past.Length, coefficients.Length - 1); lag > 0; lag--)
        {
            expected -= coefficients[lag] * past[^lag];
        }

        return expected;
    }

    /// <summary>
    /// The one-sided power between two frequencies. A pure tone's peak is far narrower than any grid, so the steps
    /// adapt.
    /// </summary>
    public double Power(double from, double to) =>
        noise > 0 ? Refine(from, to, DensityAt(from), DensityAt((from + to) / 2), DensityAt(to), 30) : 0;

    /// <summary>Adds a share of each to the other. Both are read first, because they may be one element.</summary>
    [MethodImpl(Simd.Inline)]
    private static void Reflect(ref double a, ref double b, double reflection)
    {
        var oldA = a;
        var oldB = b;
        a = oldA + reflection * oldB;
        b = oldB + reflection * oldA;
    }

    /// <summary>Horner's rule on the unit circle, which needs one sine and one cosine for all coefficients.</summary>
    [MethodImpl(Simd.Hot)]
    private double DensityAt(double frequency)
    {
        double cos = Math.Cos(2 * Math.PI * frequency);
        double sin = Math.Sin(2 * Math.PI * frequency);
        double re = 0;
        double im = 0;
        for (var k = coefficients.Length - 1; k >= 0; k--)
        {
            var nextRe = re * cos - im * sin + coefficients[k];
            im = re * sin + im * cos;
            re = nextRe;
        }

        return 2 * noise / Math.Max(re * re + im * im, 1e-40);
    }

    private double Refine(double from, double to, double atFrom, double atMiddle, double atTo, int depth)
    {
        double middle = (from + to) / 2;
        double left = DensityAt((from + middle) / 2);
        double right = DensityAt((middle + to) / 2);
        double coarse = (atFrom + 4 * atMiddle + atTo) / 6;
        double fine = (atFrom + 4 * left + 2 * atMiddle + 4 * right + atTo) / 12;
        return depth == 0 || Math.Abs(fine - coarse) <= 1e-4 * fine
            ? fine * (to - from)
            : Refine(from, middle, atFrom, left, atMiddle, depth - 1)
                + Refine(middle, to, atMiddle, right, atTo, depth - 1);
    }
}
