using System.Runtime.CompilerServices;
using static HrvTools.Numerics.Lanes;

namespace HrvTools.Numerics.Fourier;

/// <summary>
/// Goes between a polynomial's remainder by x^n - w^2 and its remainders by x^(n/2) - w and x^(n/2) + w, in place.
/// Factor f splits into factors 2f and 2f + 1, so its w is the same whatever n is.
/// </summary>
internal sealed unsafe class Remainders
{
    private readonly double[] cos;
    private readonly double[] sin;

    public Remainders(int factors)
    {
        var halfTurns = new double[factors];
        for (var f = 1; f < factors; f++)
        {
            halfTurns[f] = halfTurns[f / 2] / 2 + f % 2 / 2.0;
        }

        cos = Array.ConvertAll(halfTurns, turns => Math.Cos(Math.PI * turns));
        sin = Array.ConvertAll(halfTurns, turns => Math.Sin(Math.PI * turns));
    }

    /// <summary>The number that a factor takes from x^n.</summary>
    [MethodImpl(Simd.Inline)]
    public ComplexLanes Modulus(int factor)
    {
        double sign = 1 - 2 * (factor & 1);
        return new(All(sign * cos[factor >> 1]), All(sign * sin[factor >> 1]));
    }

    /// <summary>Splits each of some remainders, which lie in a row, into two or four.</summary>
    [MethodImpl(Simd.Hot)]
    public void Split(double* re, double* im, nint length, int radix, int first, int count)
    {
        for (var f = first; f < first + count; f++, re += length, im += length)
        {
            if (radix == 2)
            {
                SplitInTwo(re, im, length / 2, All(cos[f]), All(sin[f]));
            }
            else
            {
                SplitInFour(re, im, length / 4, f);
            }
        }
    }

    /// <summary>The reverse of <see cref="Split"/>, times the radix.</summary>
    [MethodImpl(Simd.Hot)]
    public void Join(double* re, double* im, nint length, int radix, int first, int count)
    {
        for (var f = first; f < first + count; f++, re += length, im += length)
        {
            if (radix == 2)
            {
                JoinTwo(re, im, length / 2, All(cos[f]), All(-sin[f]));
            }
            else
            {
                JoinFour(re, im, length / 4, f);
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private static void Turn(Lanes re, Lanes im, Lanes cos, Lanes sin, out Lanes turnedRe, out Lanes turnedIm)
    {
        turnedRe = MultiplySubtract(re, cos, im * sin);
        turnedIm = MultiplyAdd(re, sin, im * cos);
    }

    [MethodImpl(Simd.Hot)]
    private static void SplitInTwo(double* re, double* im, nint step, Lanes cos, Lanes sin)
    {
        for (var end = re + step; re < end; re += Width, im += Width)
        {
            Turn(Load(re + step), Load(im + step), cos, sin, out var highRe, out var highIm);
            Store(re + step, Load(re) - highRe);
            Store(im + step, Load(im) - highIm);
            Store(re, Load(re) + highRe);
            Store(im, Load(im) + highIm);
        }
    }

    [MethodImpl(Simd.Hot)]
    private static void JoinTwo(double* re, double* im, nint step, Lanes cos, Lanes sin)
    {
        for (var end = re + step; re < end; re += Width, im += Width)
        {
            Turn(Load(re) - Load(re + step), Load(im) - Load(im + step), cos, sin, out var highRe, out var highIm);
            Store(re, Load(re) + Load(re + step));
            Store(im, Load(im) + Load(im + step));
            Store(re + step, highRe);
            Store(im + step, highIm);
        }
    }

    [MethodImpl(Simd.Hot)]
    private void SplitInFour(double* re, double* im, nint step, int f)
    {
        var cos1 = All(cos[2 * f]);
        var sin1 = All(sin[2 * f]);
        var cos2 = All(cos[f]);
        var sin2 = All(sin[f]);
        Turn(cos1, sin1, cos2, sin2, out var cos3, out var sin3);
        for (var end = re + step; re < end; re += Width, im += Width)
        {
            var r0 = Load(re);
            var i0 = Load(im);
            Turn(Load(re + step), Load(im + step), cos1, sin1, out var r1, out var i1);
            Turn(Load(re + 2 * step), Load(im + 2 * step), cos2, sin2, out var r2, out var i2);
            Turn(Load(re + 3 * step), Load(im + 3 * step), cos3, sin3, out var r3, out var i3);
            Store(re, r0 + r2 + (r1 + r3));
            Store(im, i0 + i2 + (i1 + i3));
            Store(re + step, r0 + r2 - (r1 + r3));
            Store(im + step, i0 + i2 - (i1 + i3));
            Store(re + 2 * step, r0 - r2 - (i1 - i3));
            Store(im + 2 * step, i0 - i2 + (r1 - r3));
            Store(re + 3 * step, r0 - r2 + (i1 - i3));
            Store(im + 3 * step, i0 - i2 - (r1 - r3));
        }
    }

    [MethodImpl(Simd.Hot)]
    private void JoinFour(double* re, double* im, nint step, int f)
    {
        var cos1 = All(cos[2 * f]);
        var sin1 = All(-sin[2 * f]);
        var cos2 = All(cos[f]);
        var sin2 = All(-sin[f]);
        Turn(cos1, sin1, cos2, sin2, out var cos3, out var sin3);
        for (var end = re + step; re < end; re += Width, im += Width)
        {
            var lowSumRe = Load(re) + Load(re + step);
            var lowSumIm = Load(im) + Load(im + step);
            var lowGapRe = Load(re) - Load(re + step);
            var lowGapIm = Load(im) - Load(im + step);
            var highSumRe = Load(re + 2 * step) + Load(re + 3 * step);
            var highSumIm = Load(im + 2 * step) + Load(im + 3 * step);
            var highGapRe = Load(re + 2 * step) - Load(re + 3 * step);
            var highGapIm = Load(im + 2 * step) - Load(im + 3 * step);
            Turn(lowGapRe + highGapIm, lowGapIm - highGapRe, cos1, sin1, out var r1, out var i1);
            Turn(lowSumRe - highSumRe, lowSumIm - highSumIm, cos2, sin2, out var r2, out var i2);
            Turn(lowGapRe - highGapIm, lowGapIm + highGapRe, cos3, sin3, out var r3, out var i3);
            Store(re, lowSumRe + highSumRe);
            Store(im, lowSumIm + highSumIm);
            Store(re + step, r1);
            Store(im + step, i1);
            Store(re + 2 * step, r2);
            Store(im + 2 * step, i2);
            Store(re + 3 * step, r3);
            Store(im + 3 * step, i3);
        }
    }
}
