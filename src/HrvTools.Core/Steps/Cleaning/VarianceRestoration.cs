using HrvTools.Numerics;

namespace HrvTools.Steps.Cleaning;

/// <summary>
/// A line between two good intervals is smoother than any heart. One such patch does no harm, but where they make up
/// much of a recording they would lower its RMSSD. There a patch gets a zigzag, which gives its steps the size of the
/// good ones.
/// </summary>
internal sealed class VarianceRestoration(RRSeries series, int[] good)
{
    private const int Reach = 100;
    private const double DenseFrom = 0.03;
    private const int FewestSteps = 10;

    public bool WasUsed { get; private set; }

    /// <summary>
    /// The planned intervals for a stretch that is replaced. Their sum stays, unless there is only one.
    /// </summary>
    public double[] AddTo(double[] planned, int start, int end)
    {
        var next = ~Array.BinarySearch(good, start);
        if (next == 0 || next == good.Length || StepWhereDense(start) is not { } typical)
        {
            return planned;
        }

        // The sign alternates from patch to patch, so that neither slowing nor speeding up is favoured.
        var zigzag = Sample.Of(planned.Length, i => (start + i) % 2 == 0 ? 1 : -1);
        zigzag = planned.Length > 1 ? Sample.Centered(zigzag) : zigzag;
        var before = good[next - 1] == start - 1 ? series.Values[start - 1] : planned[0];
        var after = good[next] == end ? series.Values[end] : planned[^1];
        var lacking = (planned.Length + 1) * typical * typical - SquaredSteps([before, .. planned, after]);
        var height = Math.Sqrt(Math.Max(0, lacking) / SquaredSteps([0, .. zigzag, 0]));
        height = Math.Min(height, planned.Min() / 10);
        WasUsed |= height > 0;
        return Sample.Of(planned.Length, i => planned[i] + height * zigzag[i]);
    }

    /// <summary>The RMS of the good steps around an interval; null where few intervals are replaced.</summary>
    public double? StepWhereDense(int start)
    {
        var around = ~Array.BinarySearch(good, start);
        var from = Math.Max(0, around - Reach);
        var to = Math.Min(good.Length - 1, around + Reach);
        var steps = 0;
        double squares = 0;
        for (var k = from + 1; k <= to; k++)
        {
            if (good[k] == good[k - 1] + 1 && !series.FollowsGap(good[k]))
            {
                var step = series.Values[good[k]] - series.Values[good[k - 1]];
                squares += step * step;
                steps++;
            }
        }

        var replaced = good[to] - good[from] - (to - from);
        var isDense = replaced > DenseFrom * 2 * Reach;
        return isDense && steps >= FewestSteps ? Math.Sqrt(squares / steps) : null;
    }

    private static double SquaredSteps(double[] values) => Sample.Steps(values).Sum(step => step * step);
}
