using System.Numerics;
using System.Runtime.CompilerServices;
using static HrvTools.Numerics.Simd;

namespace HrvTools.Numerics.Fourier;

/// <summary>
/// Many small Fourier transforms side by side. Input k of transform j stands at j + k * step; output k goes to
/// j + k * Row in the block, whose imaginary parts follow the real ones at half a row.
/// </summary>
internal static unsafe class Butterflies
{
    public const int BlockLength = 128;
    public const int Row = 2 * BlockLength;
    private const int Im = BlockLength;

    [MethodImpl(Hot)]
    public static void Two(double* re, double* im, nint step, double* block, int count)
    {
        for (var end = re + count; re < end; re += Width, im += Width, block += Width)
        {
            Store(block, Load(re) + Load(re + step));
            Store(block + Im, Load(im) + Load(im + step));
            Store(block + Row, Load(re) - Load(re + step));
            Store(block + Row + Im, Load(im) - Load(im + step));
        }
    }

    [MethodImpl(Hot)]
    public static void Four(double* re, double* im, nint step, double* block, int count)
    {
        for (var end = re + count; re < end; re += Width, im += Width, block += Width)
        {
            Vector<double> r0 = Load(re);
            Vector<double> r1 = Load(re + step);
            Vector<double> r2 = Load(re + 2 * step);
            Vector<double> r3 = Load(re + 3 * step);
            Vector<double> i0 = Load(im);
            Vector<double> i1 = Load(im + step);
            Vector<double> i2 = Load(im + 2 * step);
            Vector<double> i3 = Load(im + 3 * step);
            Store(block, r0 + r2 + (r1 + r3));
            Store(block + Im, i0 + i2 + (i1 + i3));
            Store(block + Row, r0 - r2 + (i1 - i3));
            Store(block + Row + Im, i0 - i2 - (r1 - r3));
            Store(block + 2 * Row, r0 + r2 - (r1 + r3));
            Store(block + 2 * Row + Im, i0 + i2 - (i1 + i3));
            Store(block + 3 * Row, r0 - r2 - (i1 - i3));
            Store(block + 3 * Row + Im, i0 - i2 + (r1 - r3));
        }
    }

    /// <summary>
    /// Any odd radix. Inputs k and radix - k meet the same cosine and opposite sines, which halves the work.
    /// </summary>
    [MethodImpl(Hot)]
    public static void Odd(
        double* re,
        double* im,
        nint step,
        double* block,
        int count,
        int radix,
        double* cos,
        double* sin
    )
    {
        for (var k = 0; k <= radix / 2; k++)
        {
            double* low = block + k * Row;
            double* high = block + (k == 0 ? 0 : radix - k) * Row;
            for (var j = 0; j < count; j += Width)
            {
                Vector<double> evenRe = Load(re + j);
                Vector<double> evenIm = Load(im + j);
                Vector<double> oddRe = default;
                Vector<double> oddIm = default;
                nint a = j + step;
                nint b = j + (radix - 1) * step;
                for (var angle = k; a < b; a += step, b -= step)
                {
                    Vector<double> c = new(cos[angle]);
                    Vector<double> s = new(sin[angle]);
                    evenRe = MultiplyAdd(c, Load(re + a) + Load(re + b), evenRe);
                    evenIm = MultiplyAdd(c, Load(im + a) + Load(im + b), evenIm);
                    oddRe = MultiplyAdd(s, Load(im + a) - Load(im + b), oddRe);
                    oddIm = MultiplyAdd(s, Load(re + a) - Load(re + b), oddIm);
                    angle += angle + k < radix ? k : k - radix;
                }

                Store(low + j, evenRe + oddRe);
                Store(low + j + Im, evenIm - oddIm);
                Store(high + j, evenRe - oddRe);
                Store(high + j + Im, evenIm + oddIm);
            }
        }
    }

    /// <summary><see cref="Odd"/> written out for five, which round lengths are full of.</summary>
    [MethodImpl(Hot)]
    public static void Five(double* re, double* im, nint step, double* block, int count)
    {
        Vector<double> c1 = new(0.30901699437494745);
        Vector<double> c2 = new(-0.8090169943749475);
        Vector<double> s1 = new(0.9510565162951535);
        Vector<double> s2 = new(0.5877852522924731);
        for (var end = re + count; re < end; re += Width, im += Width, block += Width)
        {
            for (var part = 0; part < 2; part++)
            {
                // Real outputs take their odd terms from the imaginary inputs, and the reverse with the other sign.
                double* same = part == 0 ? re : im;
                double* other = part == 0 ? im : re;
                double* output = block + part * Im;
                Vector<double> first = Load(same);
                Vector<double> outer = Load(same + step) + Load(same + 4 * step);
                Vector<double> inner = Load(same + 2 * step) + Load(same + 3 * step);
                Vector<double> outerOdd = Load(other + step) - Load(other + 4 * step);
                Vector<double> innerOdd = Load(other + 2 * step) - Load(other + 3 * step);
                Vector<double> even1 = MultiplyAdd(c1, outer, MultiplyAdd(c2, inner, first));
                Vector<double> even2 = MultiplyAdd(c2, outer, MultiplyAdd(c1, inner, first));
                Vector<double> odd1 = MultiplyAdd(s1, outerOdd, s2 * innerOdd);
                Vector<double> odd2 = s2 * outerOdd - s1 * innerOdd;
                Store(output, first + outer + inner);
                Store(output + Row, even1 + odd1);
                Store(output + 2 * Row, even2 + odd2);
                Store(output + 3 * Row, even2 - odd2);
                Store(output + 4 * Row, even1 - odd1);
                s1 = -s1;
                s2 = -s2;
            }
        }
    }
}
