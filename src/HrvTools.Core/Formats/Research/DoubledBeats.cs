using HrvTools.Numerics;

namespace HrvTools.Formats.Research;

/// <summary>Tells beats marked once a channel from channels that only say which lead showed a beat.</summary>
internal static class DoubledBeats
{
    private const int FewestPlain = 3;

    /// <summary>The channel to read if each beat is marked on several, or else null.</summary>
    public static int? OnlyChannel(IEnumerable<(double Time, int Channel)> beats)
    {
        var counts = beats.GroupBy(beat => beat.Channel, (channel, own) => (Channel: channel, Beats: own.Count()));
        if (counts.OrderBy(one => (-one.Beats, one.Channel)).ToList() is not [var (fullest, most), _, ..])
        {
            return null;
        }
        List<double> plain = [];
        List<double> delays = [];
        List<double> rests = [];
        double? own = null;
        double? foreign = null;
        foreach (var (time, channel) in beats)
        {
            if (channel != fullest)
            {
                foreign ??= time;
                continue;
            }

            if (own is { } before && foreign is { } between)
            {
                delays.Add(between - before);
                rests.Add(time - between);
            }
            else if (own is not null)
            {
                plain.Add(time - own.Value);
            }

            own = time;
            foreign = null;
        }

        var areCommon = delays.Count >= Math.Max(2, most / 10);
        return areCommon && AreEchoes([.. delays], [.. rests], [.. plain]) ? fullest : null;
    }

    /// <summary>
    /// A second mark of the same beat does not lengthen the interval that it stands in. Where every interval has one,
    /// it stands off the middle or at a steady delay, as no beat of its own would.
    /// </summary>
    private static bool AreEchoes(double[] delays, double[] rests, double[] plain)
    {
        var delay = Sample.Median(delays);
        var rest = Sample.Median(rests);
        if (plain.Length >= FewestPlain)
        {
            return delay + rest < 1.5 * Sample.Median(plain);
        }

        return AreUnlike(delay, rest, 1.2) || AreUnlike(Spread(delays, delay), Spread(rests, rest), 3);
    }

    private static bool AreUnlike(double one, double other, double factor) =>
        Math.Max(one, other) > factor * Math.Min(one, other) + 1e-6;

    private static double Spread(double[] values, double median) =>
        Sample.Median(Array.ConvertAll(values, value => Math.Abs(value - median)));
}
