using System.Numerics;
using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Analyses.Recurrence;

/// <summary>
/// Counts the diagonal runs above the main diagonal of a recurrence matrix. It walks down 64 diagonals at a time, so
/// that all it holds of the matrix is one word.
/// </summary>
internal static unsafe class DiagonalLines
{
    private const int Band = 64;

    /// <summary>How many runs there are of each length.</summary>
    public static long[] Count(DelayVectors points, double radius, Workers workers)
    {
        // NaN matches nothing, so each diagonal's last run ends where the series does.
        double[] padded = [.. points.Values, .. Enumerable.Repeat(double.NaN, Band)];
        var total = new long[points.Count];
        workers.For((points.Count - 1 + Band - 1) / Band, band =>
        {
            var runs = CountBand(padded, points, 1 + band * Band, radius);
            lock (total)
            {
                for (var length = 1; length < Math.Min(runs.Length, total.Length); length++)
                {
                    total[length] += runs[length];
                }
            }
        });
        return total;
    }

    [MethodImpl(Simd.Hot)]
    private static int[] CountBand(double[] padded, DelayVectors points, int firstDiagonal, double radius)
    {
        var runs = new int[Band];
        var lag = points.Lag;
        var reach = points.Dimension * lag;
        var lastValue = points.Values.Length - firstDiagonal;
        var limit = new Vector<double>(radius * radius);
        var startOfRun = stackalloc int[Band];
        var phase = 0;
        ulong before = 0;

        // Points a lag apart share all but one value, so each phase of the lag keeps running squared distances.
        fixed (
            double* values = padded,
                sums = new double[lag * Band],
                zeros = new double[Band]
        )
        {
            for (var newest = 0; newest <= lastValue; newest++)
            {
                var entering = values + newest;
                var leaving = newest >= reach ? entering - reach : zeros;
                var leavingOthers = newest >= reach ? leaving + firstDiagonal : zeros;
                var now = Slide(
                    sums + phase * Band,
                    *entering,
                    entering + firstDiagonal,
                    *leaving,
                    leavingOthers,
                    limit
                );
                phase = phase + 1 == lag ? 0 : phase + 1;
                if (newest < reach - lag)
                {
                    continue;
                }

                for (var started = now & ~before; started != 0; started &= started - 1)
                {
                    startOfRun[Bits.Lowest(started)] = newest;
                }

                for (var ended = before & ~now; ended != 0; ended &= ended - 1)
                {
                    var length = newest - startOfRun[Bits.Lowest(ended)];
                    if (length >= runs.Length)
                    {
                        runs = Widened(runs, 2 * length);
                    }

                    runs[length]++;
                }

                before = now;
            }
        }

        return runs;
    }

    /// <summary>Moves each diagonal's squared distance on by one value, and tells which are within the limit.</summary>
    [MethodImpl(Simd.Inline)]
    private static ulong Slide(
        double* sums,
        double entering,
        double* enteringOthers,
        double leaving,
        double* leavingOthers,
        Vector<double> limit
    )
    {
        var newest = new Vector<double>(entering);
        var oldest = new Vector<double>(leaving);
        ulong matches = 0;
        for (nint lane = Band - Simd.Width; lane >= 0; lane -= Simd.Width)
        {
            var gained = newest - Simd.Load(enteringOthers + lane);
            var lost = oldest - Simd.Load(leavingOthers + lane);
            var sum = Simd.Load(sums + lane) + (gained * gained - lost * lost);
            Simd.Store(sums + lane, sum);
            matches = (matches << Simd.Width) | Bits.AtMost(sum, limit);
        }

        return matches;
    }

    private static int[] Widened(int[] runs, int length)
    {
        Array.Resize(ref runs, length);
        return runs;
    }
}
