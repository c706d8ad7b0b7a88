using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Steps;

/// <summary>
/// The KPSS level statistic (Kwiatkowski et al., J Econometrics 54:159, 1992) of every window, each at a fixed cost.
/// </summary>
internal static class Stationarity
{
    public static int DefaultLags(int width) => (int)Math.Floor(4 * Math.Pow(width / 100.0, 0.25));

    /// <summary>One statistic a starting index; NaN for a constant window.</summary>
    public static double[] Statistics(RRSeries series, int width, int lags, Workers workers)
    {
        var statistics = new double[series.Beats - width + 1];

        // Running sums over a whole day would drown one window's in rounding, so each block of windows has its own.
        workers.For((statistics.Length + width - 1) / width, block =>
        {
            var count = Math.Min(width, statistics.Length - block * width);
            Block(
                series.Values.Slice(block * width, count + width - 1),
                width,
                lags + 1,
                statistics.AsSpan(block * width, count)
            );
        });
        return statistics;
    }

    /// <summary>
    /// The Bartlett sum equals the sum of squares of all moving sums of <paramref name="span"/> deviations, over the
    /// span, the partial ones at both edges included. Those and the numerator are quadratic in the profile, so running
    /// sums give them.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    private static void Block(ReadOnlySpan<double> values, int width, int span, Span<double> statistics)
    {
        double[] profile = [0, .. Sample.Centered(values)];
        Differintegrator.ShiftOrder(profile, -1);
        var sums = new RunningSums[profile.Length + 1];
        for (var i = 0; i < profile.Length; i++)
        {
            var p = profile[i];
            var moving = i + span < profile.Length ? profile[i + span] - profile[i] : 0;
            var last = sums[i];
            sums[i + 1] = new(
                last.Profile + p,
                last.Squares + p * p,
                last.Moment + i * p,
                last.Moving + moving,
                last.MovingSquares + moving * moving
            );
        }

        // The sum over from <= i < to of (profile[i] - level - slope (i - from))^2.
        double SquaresOffLine(int from, int to, double level, double slope)
        {
            double n = to - from;
            double p = sums[to].Profile - sums[from].Profile;
            double moment = sums[to].Moment - sums[from].Moment - from * p;
            return sums[to].Squares
                - sums[from].Squares
                - 2 * (level * p + slope * moment)
                + n * (level * level + level * slope * (n - 1) + slope * slope * (n - 1) * (2 * n - 1) / 6);
        }

        // The first value that differs from a window's first. A window that ends before it is constant.
        var change = 0;
        for (var start = 0; start < statistics.Length; start++)
        {
            change = Math.Max(change, start);
            while (change < values.Length && values[change] == values[start])
            {
                change++;
            }

            int end = start + width;
            int whole = width - span + 1;
            double mean = (profile[end] - profile[start]) / width;
            double expected = span * mean;
            var longRun =
                SquaresOffLine(start, start + span, profile[start], mean)
                + SquaresOffLine(start + whole, end, profile[start] + whole * mean, mean)
                + sums[start + whole].MovingSquares
                - sums[start].MovingSquares
                - 2 * expected * (sums[start + whole].Moving - sums[start].Moving)
                + whole * expected * expected;
            statistics[start] =
                change >= end || longRun <= 0
                    ? double.NaN
                    : SquaresOffLine(start, end, profile[start], mean) * span / (width * longRun);
        }
    }

    private readonly record struct RunningSums(
        double Profile,
        double Squares,
        double Moment,
        double Moving,
        double MovingSquares
    );
}
