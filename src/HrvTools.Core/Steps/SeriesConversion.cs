using HrvTools.Numerics;
using HrvTools.Series;
using MathNet.Numerics.Interpolation;

namespace HrvTools.Steps;

/// <summary>Series made from another's values. Each keeps its clock, gaps and tags.</summary>
internal static class SeriesConversion
{
    public const double DefaultLambda = 500;
    public const double LargestGrid = 2 * RRSeries.MaxBeats;

    /// <summary>Lost time, in seconds, beyond which nothing is interpolated or smoothed across a gap.</summary>
    public const double LongGap = 3;

    /// <summary>
    /// Joins the runs on either side of a gap, as the meditation papers do, unless told to stay within them.
    /// </summary>
    public static RRSeries Difference(RRSeries series, bool withinRuns)
    {
        series.RequireBeats(2 + (withinRuns ? series.Gaps : 0), "a difference");
        var step = withinRuns ? "differences within runs" : "differences";
        var differences = Derived(series, step, [0, .. Sample.Steps(series.Values)]);
        return differences.Filter(i => i > 0 && !(withinRuns && series.FollowsGap(i)), differences.Info);
    }

    public static RRSeries Differintegrate(RRSeries series, double order, Workers workers)
    {
        var values = new Differintegrator(series.Values, workers).Apply(order);
        if (!Array.TrueForAll(values, value => Math.Abs(value) < 1e50))
        {
            throw HrvError.LimitExceeded.Because($"At order {order} its values grow too large to analyse.");
        }

        return Derived(series, Invariant($"differintegral of order {order}"), values);
    }

    public static RRSeries HeartRate(RRSeries series)
    {
        series.RequireKind("a heart rate", SeriesKind.Intervals);
        var rates = Array.ConvertAll(series.ToArray(), interval => 60000 / interval);
        return series.WithValues(series.Info.After("heart rate"), SeriesKind.HeartRate, rates);
    }

    /// <summary>
    /// Takes off the smoothness-priors trend, found beat by beat or, given a rate, on an even grid of time.
    /// </summary>
    public static RRSeries Detrend(RRSeries series, double lambda, double? rate)
    {
        series.RequireBeats(3, "detrending");
        var residuals = series.ToArray();
        foreach (var (start, count) in series.Runs(LongGap))
        {
            var values = series.Values.Slice(start, count);
            var trend =
                rate is { } hertz && count > 2
                    ? TrendOnGrid(series.Times.Slice(start, count).ToArray(), values.ToArray(), lambda, hertz)
                    : SmoothnessPriors.Trend(values, lambda);
            for (var i = 0; i < count; i++)
            {
                residuals[start + i] -= trend[i];
            }
        }

        var onGrid = rate is null ? "" : Invariant($" at {rate} Hz");
        return AsDetrended(series, Invariant($"lambda {lambda}{onGrid}"), residuals);
    }

    public static RRSeries DetrendAsKubios(RRSeries series, double lambda, double rate)
    {
        series.RequireBeats(3, "detrending");
        var residuals = KubiosResiduals(series, series.Values, lambda, rate);
        var detrended = AsDetrended(series, Invariant($"lambda {lambda} at {rate} Hz, as Kubios"), residuals);
        var beatsPerSecond = 1000 / Sample.Mean(series.Intervals);
        if (beatsPerSecond <= rate)
        {
            return detrended;
        }

        var loss = Invariant(
            $"Detrending at {rate} Hz lost the fast changes of its {beatsPerSecond:F1} beats a second. "
                + $"Raise -ResampleRate."
        );
        return detrended.WithNotes([new("CoarseGrid", loss)]);
    }

    /// <summary>What Kubios's detrending leaves of <paramref name="values"/>, which has one for each beat.</summary>
    public static double[] KubiosResiduals(RRSeries series, ReadOnlySpan<double> values, double lambda, double rate)
    {
        var residuals = new double[series.Beats];
        foreach (var (start, count) in series.Runs(LongGap))
        {
            var times = series.Times.Slice(start, count);
            KubiosDetrending.Residuals(times, values.Slice(start, count), lambda, rate, residuals.AsSpan(start, count));
        }

        return residuals;
    }

    public static void RequireGridFits(double steps)
    {
        if (steps > LargestGrid)
        {
            throw HrvError.LimitExceeded.Because(
                "At this -ResampleRate it has more than 20 million samples. Lower the rate, or split the recording."
            );
        }
    }

    private static RRSeries AsDetrended(RRSeries series, string settings, double[] residuals) =>
        series.Kind is SeriesKind.Intervals or SeriesKind.Detrended
            ? series.WithValues(series.Info.After($"detrended ({settings})"), SeriesKind.Detrended, residuals)
            : Derived(series, $"detrended ({settings})", residuals);

    private static RRSeries Derived(RRSeries series, string step, double[] values)
    {
        var hasOtherUnit = series.Kind is SeriesKind.HeartRate or SeriesKind.Signal;
        return series.WithValues(
            series.Info.After(step),
            hasOtherUnit ? SeriesKind.Signal : SeriesKind.Derived,
            values
        );
    }

    private static double[] TrendOnGrid(double[] times, double[] values, double lambda, double rate)
    {
        var steps = Math.Max(2, Math.Ceiling((times[^1] - times[0]) * rate));
        RequireGridFits(steps);
        var grid = Sample.Of((int)steps + 1, i => times[0] + i / rate);
        var trend = LinearSpline.InterpolateSorted(
            grid,
            SmoothnessPriors.Trend(NaturalSpline.Resample(times, values, times[0], 1 / rate, grid.Length), lambda)
        );
        return Array.ConvertAll(times, trend.Interpolate);
    }
}
