using System.Runtime.CompilerServices;
using static HrvTools.Numerics.Lanes;

namespace HrvTools.Numerics.Fourier;

/// <summary>
/// One stage of a column's transform. A butterfly takes elements that lie a step apart, replaces them by their small
/// transform, and turns output k by k times its twiddle.
/// </summary>
internal static unsafe class Butterflies
{
    /// <summary>Splits each part of a length, from a start to an end, into as many pieces as the radix.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Apply(int radix, double* start, double* end, int length, double* roots, int rootCount)
    {
        nint step = length / radix * ComplexLanes.Size;
        nint turn = 2 * (rootCount / length);
        switch (radix)
        {
            case 2:
                Two(start, end, step, roots, turn);
                break;
            case 3:
                Three(start, end, step, roots, turn, 2 * (rootCount / radix));
                break;
            case 4:
                Four(start, end, step, roots, turn);
                break;
            case 5:
                Five(start, end, step, roots, turn, 2 * (rootCount / radix));
                break;
            default:
                Odd(start, end, step, roots, turn, radix, 2 * (rootCount / radix));
                break;
        }
    }

    [MethodImpl(Simd.Inline)]
    private static void StoreTurned(double* target, Lanes re, Lanes im, double* root)
    {
        var cos = All(root);
        var sin = All(root + 1);
        Store(target, MultiplySubtract(re, cos, im * sin));
        Store(target + Width, MultiplyAdd(re, sin, im * cos));
    }

    [MethodImpl(Simd.Hot)]
    private static void Two(double* x, double* end, nint step, double* roots, nint turn)
    {
        for (; x < end; x += step)
        {
            nint angle = 0;
            for (var last = x + step; x < last; x += ComplexLanes.Size, angle += turn)
            {
                var a = ComplexLanes.Load(x);
                var b = ComplexLanes.Load(x + step);
                ComplexLanes.Store(x, a + b);
                StoreTurned(x + step, a.Re - b.Re, a.Im - b.Im, roots + angle);
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private static void Three(double* x, double* end, nint step, double* roots, nint turn, nint ownTurn)
    {
        var cos = All(roots + ownTurn);
        var sin = All(roots + ownTurn + 1);
        for (; x < end; x += 2 * step)
        {
            nint angle = 0;
            for (var last = x + step; x < last; x += ComplexLanes.Size, angle += turn)
            {
                var first = ComplexLanes.Load(x);
                var a = ComplexLanes.Load(x + step);
                var b = ComplexLanes.Load(x + 2 * step);
                var sum = a + b;
                var gap = a - b;
                ComplexLanes.Store(x, first + sum);
                var evenRe = MultiplyAdd(cos, sum.Re, first.Re);
                var evenIm = MultiplyAdd(cos, sum.Im, first.Im);
                StoreTurned(x + step, evenRe - sin * gap.Im, evenIm + sin * gap.Re, roots + angle);
                StoreTurned(x + 2 * step, evenRe + sin * gap.Im, evenIm - sin * gap.Re, roots + 2 * angle);
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private static void Four(double* x, double* end, nint step, double* roots, nint turn)
    {
        for (; x < end; x += 3 * step)
        {
            nint angle = 0;
            for (var last = x + step; x < last; x += ComplexLanes.Size, angle += turn)
            {
                var a = ComplexLanes.Load(x);
                var c = ComplexLanes.Load(x + 2 * step);
                var evenSum = a + c;
                var evenGap = a - c;
                var b = ComplexLanes.Load(x + step);
                var d = ComplexLanes.Load(x + 3 * step);
                var oddSum = b + d;
                var oddGap = b - d;
                ComplexLanes.Store(x, evenSum + oddSum);
                StoreTurned(x + step, evenGap.Re + oddGap.Im, evenGap.Im - oddGap.Re, roots + angle);
                StoreTurned(x + 2 * step, evenSum.Re - oddSum.Re, evenSum.Im - oddSum.Im, roots + 2 * angle);
                StoreTurned(x + 3 * step, evenGap.Re - oddGap.Im, evenGap.Im + oddGap.Re, roots + 3 * angle);
            }
        }
    }

    /// <summary>
    /// Any odd radix. Inputs j and radix - j meet the same cosine and opposite sines, and so do the outputs, which
    /// quarters the work.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static void Odd(double* x, double* end, nint step, double* roots, nint turn, nint radix, nint ownTurn)
    {
        var memory = stackalloc double[(int)radix * ComplexLanes.Size + Simd.Padding];
        var pairs = Aligned(memory);
        var pairsEnd = pairs + (radix - 1) * ComplexLanes.Size;
        var fullTurn = radix * ownTurn;
        for (; x < end; x += (radix - 1) * step)
        {
            nint angle = 0;
            for (var last = x + step; x < last; x += ComplexLanes.Size, angle += turn)
            {
                var first = ComplexLanes.Load(x);
                ComplexLanes.Store(x, first + PairUp(x + step, x + (radix - 1) * step, step, pairs));
                for (nint k = 1; 2 * k < radix; k++)
                {
                    var evenRe = first.Re;
                    var evenIm = first.Im;
                    Lanes oddRe = default;
                    Lanes oddIm = default;
                    nint own = 0;
                    for (var pair = pairs; pair < pairsEnd; pair += 2 * ComplexLanes.Size)
                    {
                        own += k * ownTurn - fullTurn;
                        own += own >> 63 & fullTurn;
                        var cos = All(roots + own);
                        var sin = All(roots + own + 1);
                        evenRe = MultiplyAdd(cos, Load(pair), evenRe);
                        evenIm = MultiplyAdd(cos, Load(pair + Width), evenIm);
                        oddRe = MultiplyAdd(sin, Load(pair + 2 * Width), oddRe);
                        oddIm = MultiplyAdd(sin, Load(pair + 3 * Width), oddIm);
                    }

                    StoreTurned(x + k * step, evenRe - oddIm, evenIm + oddRe, roots + k * angle);
                    StoreTurned(x + (radix - k) * step, evenRe + oddIm, evenIm - oddRe, roots + (radix - k) * angle);
                }
            }
        }
    }

    /// <summary>Writes the sum and the difference of each pair of inputs, and returns the sum of them all.</summary>
    [MethodImpl(Simd.Inline)]
    private static ComplexLanes PairUp(double* low, double* high, nint step, double* pairs)
    {
        ComplexLanes total = default;
        for (; low < high; low += step, high -= step, pairs += 2 * ComplexLanes.Size)
        {
            var a = ComplexLanes.Load(low);
            var b = ComplexLanes.Load(high);
            var sum = a + b;
            ComplexLanes.Store(pairs, sum);
            ComplexLanes.Store(pairs + ComplexLanes.Size, a - b);
            total += sum;
        }

        return total;
    }

    /// <summary>
    /// <see cref="Odd"/> for five, which round lengths are full of, with the pairs kept in registers. Written out any
    /// further, it has more variables than the compiler will inline into.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static void Five(double* x, double* end, nint step, double* roots, nint turn, nint ownTurn)
    {
        for (; x < end; x += 4 * step)
        {
            nint angle = 0;
            for (var last = x + step; x < last; x += ComplexLanes.Size, angle += turn)
            {
                var first = ComplexLanes.Load(x);
                var a = ComplexLanes.Load(x + step);
                var d = ComplexLanes.Load(x + 4 * step);
                var outer = a + d;
                var outerGap = a - d;
                var b = ComplexLanes.Load(x + 2 * step);
                var c = ComplexLanes.Load(x + 3 * step);
                var inner = b + c;
                var innerGap = b - c;
                ComplexLanes.Store(x, first + outer + inner);
                for (nint k = 1; k <= 2; k++)
                {
                    var once = roots + k * ownTurn;
                    var twice = once + k * ownTurn;
                    var outerCos = All(once);
                    var innerCos = All(twice);
                    var evenRe = MultiplyAdd(outerCos, outer.Re, MultiplyAdd(innerCos, inner.Re, first.Re));
                    var evenIm = MultiplyAdd(outerCos, outer.Im, MultiplyAdd(innerCos, inner.Im, first.Im));
                    var outerSin = All(once + 1);
                    var innerSin = All(twice + 1);
                    var oddRe = MultiplyAdd(outerSin, outerGap.Re, innerSin * innerGap.Re);
                    var oddIm = MultiplyAdd(outerSin, outerGap.Im, innerSin * innerGap.Im);
                    StoreTurned(x + k * step, evenRe - oddIm, evenIm + oddRe, roots + k * angle);
                    StoreTurned(x + (5 - k) * step, evenRe + oddIm, evenIm - oddRe, roots + (5 - k) * angle);
                }
            }
        }
    }
}
