using System.Runtime.CompilerServices;
using static HrvTools.Numerics.Lanes;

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

    [MethodImpl(Simd.Hot)]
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

    [MethodImpl(Simd.Hot)]
    public static void Four(double* re, double* im, nint step, double* block, int count)
    {
        for (var end = re + count; re < end; re += Width, im += Width, block += Width)
        {
            Lanes r0 = Load(re);
            Lanes r1 = Load(re + step);
            Lanes r2 = Load(re + 2 * step);
            Lanes r3 = Load(re + 3 * step);
            Lanes i0 = Load(im);
            Lanes i1 = Load(im + step);
            Lanes i2 = Load(im + 2 * step);
            Lanes i3 = Load(im + 3 * step);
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
    [MethodImpl(Simd.Hot)]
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
                Lanes evenRe = Load(re + j);
                Lanes evenIm = Load(im + j);
                Lanes oddRe = default;
                Lanes oddIm = default;
                nint a = j + step;
                nint b = j + (radix - 1) * step;
                for (var angle = k; a < b; a += step, b -= step)
                {
                    var c = Lanes.All(cos[angle]);
                    var s = Lanes.All(sin[angle]);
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
    [MethodImpl(Simd.Hot)]
    public static void Five(double* re, double* im, nint step, double* block, int count)
    {
        var c1 = Lanes.All(0.30901699437494745);
        var c2 = Lanes.All(-0.8090169943749475);
        var s1 = Lanes.All(0.9510565162951535);
        var s2 = Lanes.All(0.5877852522924731);
        for (var end = re + count; re < end; re += Width, im += Width, block += Width)
        {
            for (var part = 0; part < 2; part++)
            {
                // Real outputs take their odd terms from the imaginary inputs, and the reverse with the other sign.
                double* same = part == 0 ? re : im;
                double* other = part == 0 ? im : re;
                double* output = block + part * Im;
                Lanes first = Load(same);
                Lanes outer = Load(same + step) + Load(same + 4 * step);
                Lanes inner = Load(same + 2 * step) + Load(same + 3 * step);
                Lanes outerOdd = Load(other + step) - Load(other + 4 * step);
                Lanes innerOdd = Load(other + 2 * step) - Load(other + 3 * step);
                Lanes even1 = MultiplyAdd(c1, outer, MultiplyAdd(c2, inner, first));
                Lanes even2 = MultiplyAdd(c2, outer, MultiplyAdd(c1, inner, first));
                Lanes odd1 = MultiplyAdd(s1, outerOdd, s2 * innerOdd);
                Lanes odd2 = s2 * outerOdd - s1 * innerOdd;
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
