using HrvTools.Numerics;

namespace HrvTools.Analyses.Threshold;

/// <summary>Some successive intervals, with their mean heart rate.</summary>
internal readonly record struct RampWindow(int Start, int Count, double HeartRate)
{
    /// <summary>Whether windows just before it had to be left out.</summary>
    public bool FollowsHole { get; init; }
}

/// <summary>Cuts a recording into sliding windows, and finds those in which the effort rises to its peak.</summary>
internal static class Ramp
{
    public const double StepSeconds = 5;

    /// <summary>The share of a window that its intervals must fill.</summary>
    private const double LeastFilled = 0.8;

    /// <summary>A heart rate that falls by more than this, in bpm, ends an earlier effort.</summary>
    private const double Recovery = 10;

    public static List<RampWindow> Windows(RRSeries series, double seconds, int leastBeats)
    {
        var windows = new List<RampWindow>();
        var lastStart = series.Times[series.Beats - 1] - seconds;
        var due = double.NegativeInfinity;
        var followsHole = false;
        for (var start = 0; start < series.Beats && series.StartOf(start) <= lastStart; start++)
        {
            var time = series.StartOf(start) - series.FirstBeatTime;
            if (time < due)
            {
                continue;
            }

            due = (Math.Floor(time / StepSeconds) + 1) * StepSeconds;
            var count = Sample.FirstAtLeast(series.Times[start..], series.StartOf(start) + seconds);
            var filled = Sample.Sum(series.Intervals.Slice(start, count)) / 1000;
            var isUsable = count >= leastBeats && filled >= LeastFilled * seconds;
            if (isUsable)
            {
                windows.Add(new(start, count, 60 * count / filled) { FollowsHole = followsHole });
            }

            followsHole = !isUsable;
        }

        return windows;
    }

    /// <summary>From the trough before the highest heart rate up to that peak: no warm-up, and no cool-down.</summary>
    public static List<RampWindow> Rise(List<RampWindow> windows)
    {
        var highest = windows.Max(window => window.HeartRate);
        var peak = windows.FindIndex(window => window.HeartRate == highest);
        var trough = peak;
        for (var i = peak; i >= 0 && windows[i].HeartRate <= windows[trough].HeartRate + Recovery; i--)
        {
            if (windows[i].HeartRate < windows[trough].HeartRate)
            {
                trough = i;
            }
        }

        return windows.GetRange(trough, peak - trough + 1);
    }
}
