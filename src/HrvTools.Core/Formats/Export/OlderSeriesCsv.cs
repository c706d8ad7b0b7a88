using HrvTools.Series;
using HrvTools.Series.Info;

namespace HrvTools.Formats.Export;

/// <summary>
/// Migrates versions 1 and 2 of the series CSV. They gave each interval both of its labels, and counted the removed
/// intervals on a neighbour.
/// </summary>
internal sealed class OlderSeriesCsv
{
    private readonly HashSet<(double Row, string Column)> decisions = [];
    private readonly List<(int Interval, int Count)> removed = [];
    private double removedInAll;
    private Labeller labeller;

    public bool Takes(string key, SavedHead head)
    {
        labeller = key == "# Found" ? Labeller.Detector : labeller;
        if (key == "# Decision")
        {
            var isSound = head.Number(1) >= 1 && head.Text(2) is "StartLabel" or "EndLabel";
            decisions.Add(isSound ? (head.Number(1) - 1, head.Text(2)) : throw head.Damaged());
        }

        return key is "# Found" or "# Decision";
    }

    public void CountRemoved(int interval, double count, SavedHead head)
    {
        removedInAll += count >= 0 && removedInAll + count <= RRSeries.MaxBeats ? count : throw head.Damaged();
        removed.AddRange(count > 0 ? [(interval, (int)count)] : []);
    }

    /// <summary>A label that the next interval does not repeat was a device's flag.</summary>
    public IntervalMark Mark(int interval, IntervalMark own, IntervalMark? next)
    {
        Beat By(Beat beat, bool isDecided) =>
            beat.IsLabelled ? beat with { By = isDecided ? Labeller.Person : labeller } : beat;
        var again = next is { AfterGap: false } ? next.Value.RunStart : own.Closing;
        var isDecided =
            decisions.Contains((interval, "EndLabel"))
            || (next is { AfterGap: false } && decisions.Contains((interval + 1, "StartLabel")));
        var isFlag = own.Closing.IsAbnormal && !again.IsAbnormal && !isDecided;
        var closing = isFlag
            ? own.Closing with
            {
                By = Labeller.Device,
            }
            : By(again.IsAbnormal || (isDecided && !own.Closing.IsLabelled) ? again : own.Closing, isDecided);
        return own with
        {
            Closing = closing,
            RunStart = By(own.RunStart, decisions.Contains((interval, "StartLabel"))),
        };
    }

    /// <summary>The removed intervals are taken to fill the gap beside their neighbour evenly.</summary>
    public History History(RRSeries series)
    {
        Stretch Gap(int interval) =>
            new[] { interval, interval == series.Beats - 1 ? series.Beats : interval }
                .Select(series.Before)
                .Where(gap => gap.Seconds > 1e-3)
                .DefaultIfEmpty(new(series.Times[interval], series.Times[interval]))
                .First();
        var ends =
            from lost in removed
            let gap = Gap(lost.Interval)
            from place in Enumerable.Range(1, lost.Count)
            select gap.From + gap.Seconds * place / lost.Count;
        return series.History.WithRemoved(ends) with { WasCleaned = removed.Count > 0 || series.CorrectedPercent > 0 };
    }
}
