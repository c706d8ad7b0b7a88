using HrvTools.Numerics;

namespace HrvTools.Series;

/// <summary>
/// Something that breathing moves, measured once a beat or so. The values have times of their own on the file's axis,
/// so that a step which keeps that axis need not know of them.
/// </summary>
internal sealed record BeatSamples(double[] Times, double[] Values)
{
    /// <summary>Those of the time that a series still covers.</summary>
    public BeatSamples Within(RRSeries series)
    {
        const double Rounding = 1e-3;
        var kept = new List<int>();
        var next = 0;
        foreach (var (start, count) in series.Runs())
        {
            next = Math.Max(next, Sample.FirstAtLeast(Times, series.StartOf(start) - Rounding));
            while (next < Times.Length && Times[next] <= series.Times[start + count - 1] + Rounding)
            {
                kept.Add(next++);
            }
        }

        return new([.. kept.Select(i => Times[i])], [.. kept.Select(i => Values[i])]);
    }
}
