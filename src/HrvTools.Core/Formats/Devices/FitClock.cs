using HrvTools.Numerics;

namespace HrvTools.Formats.Devices;

/// <summary>Holds a FIT file's timestamps against the sum of its intervals: a lasting lag is lost time.</summary>
internal sealed class FitClock
{
    private const double WindowSeconds = 40;
    private const int WindowStamps = 40;
    private const double FineTolerance = 0.25;
    private const double WholeSecondsTolerance = 1.5;
    private const double WidestTolerance = 3.5;

    private readonly List<Stamp> stamps = [];

    /// <summary>Notes the time when <paramref name="index"/> intervals, of so many seconds, had come.</summary>
    public void Note(int index, double summed, double time)
    {
        var lag = time - summed;
        if (stamps.Count > 0 && stamps[^1].Index == index)
        {
            stamps[^1] = stamps[^1] with { LastLag = lag };
        }
        else
        {
            stamps.Add(new(index, summed, lag, lag));
        }
    }

    /// <summary>How long after <paramref name="start"/> the beats began, where that is more than jitter.</summary>
    public double Lead(double start)
    {
        var lead = stamps.Count > 2 ? Math.Min(stamps[0].LastLag, LeastLag(0, 1, stamps.Count - 1)) - start : 0;
        return lead > WidestTolerance ? lead : 0;
    }

    /// <summary>The seconds lost before some of the <paramref name="count"/> intervals.</summary>
    public IEnumerable<(int Index, double Seconds)> Losses(int count, bool hasMilliseconds)
    {
        var tolerance = Tolerance(hasMilliseconds);
        var runStart = 0;
        for (var at = 1; at < stamps.Count && stamps[at].Index < count; at++)
        {
            // Beats are logged late but never early, so the least lag of some stamps is the true one.
            var before = Math.Min(stamps[at].FirstLag, LeastLag(at, -1, runStart));
            var after = at == stamps.Count - 1 ? stamps[at].LastLag : LeastLag(at, 1, stamps.Count - 1);
            if (Math.Min(stamps[at].LastLag, after) - before > tolerance)
            {
                yield return (stamps[at].Index, after - before);

                // Sparse records may not have shown all of the loss before the beats came back.
                stamps[at] = stamps[at] with { LastLag = after };
                runStart = at;
            }
        }
    }

    /// <summary>Twice the usual jitter of the stamps, within limits.</summary>
    private double Tolerance(bool hasMilliseconds)
    {
        var steps = Sample.Steps([.. stamps.Select(stamp => stamp.FirstLag)]);
        var jitter = steps.Length == 0 ? 0 : Sample.Quantile(Sample.Sorted(Array.ConvertAll(steps, Math.Abs)), 0.9);
        var least = hasMilliseconds ? FineTolerance : WholeSecondsTolerance;
        return Math.Min(WidestTolerance, Math.Max(least, FineTolerance + 2 * jitter));
    }

    /// <summary>Over the nearby stamps in one direction, as far as <paramref name="end"/>.</summary>
    private double LeastLag(int from, int direction, int end)
    {
        var least = double.PositiveInfinity;
        for (var at = from; at != end && Math.Abs(at - from) < WindowStamps; )
        {
            at += direction;

            // The first lag of the stamp that opens a run is from before the run.
            var opensRun = direction < 0 && at == end;
            least = Math.Min(least, opensRun ? stamps[at].LastLag : stamps[at].FirstLag);
            if (Math.Abs(stamps[at].Summed - stamps[from].Summed) > WindowSeconds)
            {
                break;
            }
        }

        return least;
    }

    /// <summary>Several times may be noted between two intervals: the first and the last of them count.</summary>
    private readonly record struct Stamp(int Index, double Summed, double FirstLag, double LastLag);
}
