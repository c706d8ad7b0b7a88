using HrvTools.Numerics;

namespace HrvTools.Series;

/// <summary>What every analysis asks of a series before it starts.</summary>
internal static class SeriesChecks
{
    public static void RequireBeats(this RRSeries series, long least, string method, string advice = "")
    {
        if (series.Beats < least)
        {
            throw HrvError.TooShort.Because(
                $"It is too short: {method} needs at least {least} intervals, and it has {series.Beats}.{advice}"
            );
        }
    }

    public static void RequireVariation(this RRSeries series, string method)
    {
        if (Sample.IsConstant(series.Values))
        {
            throw HrvError.ConstantSeries.Because(
                $"It is constant (every value is {series.Values[0]:G6}), and {method} needs variation."
            );
        }
    }

    public static void RequireKind(this RRSeries series, string method, params SeriesKind[] kinds)
    {
        if (Array.IndexOf(kinds, series.Kind) < 0)
        {
            var advice =
                series.Kind == SeriesKind.Signal
                    ? "Import it with a unit."
                    : "Use the series from before Convert-RRSeries.";
            throw HrvError.NotIntervals.Because(
                $"It does not hold intervals in ms, which {method} needs: its kind is {series.Kind}. {advice}"
            );
        }
    }

    public static void RequireMilliseconds(this RRSeries series, string method) =>
        series.RequireKind(method, SeriesKind.Intervals, SeriesKind.Detrended, SeriesKind.Derived);
}
