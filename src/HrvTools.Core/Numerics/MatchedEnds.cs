using System.Runtime.CompilerServices;

namespace HrvTools.Numerics;

/// <summary>
/// A Fourier surrogate takes a series for one turn of a circle, and spreads any jump between its ends as noise. So the
/// ends are trimmed until they meet (Schreiber and Schmitz, Physica D 142:346, 2000). Matching a few values, which
/// keeps the phase of a breath, and taking out a large jump that is left are our own.
/// </summary>
/// <param name="Start">The first value that is kept.</param>
/// <param name="Values">Those that are kept, less a ramp if a jump was left.</param>
internal sealed record MatchedEnds(int Start, double[] Values)
{
    /// <summary>Enough for a close match. A very long series may lose 1%, since few of its lengths will do.</summary>
    private const int MostTrimmed = 500;

    private const int Overlap = 5;

    /// <summary>A longer series is cut to a length with small factors, which transforms four times as fast.</summary>
    private const int LongestOfAnyLength = 2000;

    /// <summary>Trims at most a tenth from each end, and leaves at least <paramref name="leastKept"/> values.</summary>
    [MethodImpl(Simd.Hot)]
    public static MatchedEnds Of(ReadOnlySpan<double> x, int leastKept = 0)
    {
        var most = Math.Min(x.Length / 10, Math.Max(MostTrimmed, x.Length / 100));
        var reach = Math.Min(most, (x.Length - leastKept) / 2);
        var isLong = x.Length > LongestOfAnyLength;
        int[] lengths =
        [
            .. Enumerable
                .Range(x.Length - 2 * Math.Max(0, reach), 2 * Math.Max(0, reach))
                .Reverse()
                .Where(length => !isLong || HasSmallFactors(length)),
        ];
        var (start, end, rise, least) = (0, x.Length, 0.0, double.PositiveInfinity);
        for (var first = 0; first < reach; first++)
        {
            foreach (var length in lengths)
            {
                var next = first + length;
                if (next > x.Length - Overlap || next < x.Length - reach)
                {
                    continue;
                }

                // The values that follow the cut should repeat those at the start.
                var mismatch = 0.0;
                for (var i = 0; i < Overlap; i++)
                {
                    mismatch += (x[next + i] - x[first + i]) * (x[next + i] - x[first + i]);
                }
                if (mismatch < least)
                {
                    (start, end, rise, least) = (first, next, x[next] - x[first], mismatch);
                }
            }
        }

        // A jump no larger than a step does no harm, and a ramp would turn every tie into a rise or a fall.
        var kept = x[start..end].ToArray();
        rise = Math.Abs(rise) > Sample.Steps(kept).DefaultIfEmpty().Max(Math.Abs) ? rise : 0;
        var levelled = Sample.Of(kept.Length, i => kept[i] - rise * ((double)i / kept.Length - 0.5));
        return Sample.IsConstant(levelled) ? new(0, x.ToArray()) : new(start, levelled);
    }

    private static bool HasSmallFactors(int length)
    {
        foreach (var prime in (int[])[2, 3, 5, 7, 11])
        {
            for (; length % prime == 0; length /= prime) { }
        }

        return length == 1;
    }
}
