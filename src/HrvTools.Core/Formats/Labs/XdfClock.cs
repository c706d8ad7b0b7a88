using HrvTools.Numerics;

namespace HrvTools.Formats.Labs;

/// <summary>
/// How far a stream's clock is behind the recorder's: a line through the measured offsets, anew after each reset.
/// </summary>
internal sealed class XdfClock
{
    private const double ResetSeconds = 5;

    private readonly List<(List<double> Times, List<double> Offsets)> runs = [];

    public void Add(double time, double offset)
    {
        if (!(Math.Abs(time) + Math.Abs(offset) < 1e12))
        {
            return;
        }

        if (
            runs.Count == 0
            || time < runs[^1].Times[^1] - ResetSeconds
            || Math.Abs(offset - runs[^1].Offsets[^1]) > ResetSeconds
        )
        {
            runs.Add(([], []));
        }

        runs[^1].Times.Add(time);
        runs[^1].Offsets.Add(offset);
    }

    /// <summary>Corrects a stream's stamps, which it must be given in their order.</summary>
    public Func<double, double> Follower()
    {
        var lines = runs.ConvertAll(run =>
            run.Times[^1] - run.Times[0] > 1 ? LineFit.Of([.. run.Times], [.. run.Offsets]) : new(0, run.Offsets[0], 1)
        );
        var (at, last) = (0, double.NegativeInfinity);
        double Distance(int run, double stamp) =>
            Math.Max(0, Math.Max(runs[run].Times[0] - stamp, stamp - runs[run].Times[^1]));
        return stamp =>
        {
            at +=
                at + 1 < runs.Count
                && (stamp < last - ResetSeconds || Distance(at + 1, stamp) + ResetSeconds < Distance(at, stamp))
                    ? 1
                    : 0;
            last = stamp;
            return lines.Count == 0 ? stamp : stamp + lines[at].At(stamp);
        };
    }
}
