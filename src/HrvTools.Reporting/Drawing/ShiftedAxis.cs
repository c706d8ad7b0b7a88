using OxyPlot.Axes;

namespace HrvTools.Reporting.Drawing;

/// <summary>A linear axis whose ticks need not count from zero, as the hours of a clock do not.</summary>
internal sealed class ShiftedAxis : LinearAxis
{
    /// <summary>A place that has a tick, or null for the ordinary ticks.</summary>
    public double? TickOrigin { get; set; }

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        base.GetTickValues(out majorLabelValues, out majorTickValues, out minorTickValues);
        if (TickOrigin is { } origin)
        {
            var first = origin + ActualMajorStep * Math.Ceiling((ClipMinimum - origin) / ActualMajorStep);
            var count = (int)Math.Floor((ClipMaximum - first) / ActualMajorStep) + 1;
            majorTickValues = [.. Enumerable.Range(0, count).Select(i => first + i * ActualMajorStep)];
            majorLabelValues = majorTickValues;
        }
    }
}
