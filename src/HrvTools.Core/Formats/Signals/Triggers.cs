using System.Runtime.CompilerServices;
using HrvTools.Numerics;
using HrvTools.Series.Info;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals;

/// <summary>The codes in the low 16 bits of a BDF's Status channel.</summary>
internal static class Triggers
{
    private const double LongestPulseSeconds = 2;

    /// <summary>Lines that nothing drives are high.</summary>
    private const int PulledUp = 254;

    /// <summary>
    /// Where the codes are brief pulses, the level between them is idle, whatever it is. So is 0. A code that is held
    /// has a length.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public static IEnumerable<Marker> In(SampleSource status, Workers workers)
    {
        var (changes, sample) = (new List<(int Code, long At)>(), 0L);
        foreach (var block in status.Blocks(workers))
        {
            foreach (var value in block.Span)
            {
                if (
                    !double.IsNaN(value)
                    && (changes.Count == 0 || changes[^1].Code != ((int)value & 0xFFFF))
                    && changes.Count <= 2 * RecordingInfo.MostMarkers + 2
                )
                {
                    changes.Add(((int)value & 0xFFFF, sample));
                }

                sample++;
            }
        }

        var runs = changes
            .Select(
                (one, i) =>
                    (
                        one.Code,
                        Start: one.At / status.Rate,
                        Seconds: ((i + 1 < changes.Count ? changes[i + 1].At : sample) - one.At) / status.Rate
                    )
            )
            .ToList();
        var usual = runs.GroupBy(run => run.Code).OrderByDescending(same => same.Sum(run => run.Seconds)).First().Key;
        double[] others = [.. runs.Where(run => run.Code != usual && run.Code != 0).Select(run => run.Seconds)];
        var arePulses = others.Length > 0 && Sample.Median(others) < LongestPulseSeconds;
        var idle = arePulses || runs.Count == 1 || (usual & 0xFF) >= PulledUp ? usual : 0;
        return from run in runs
            where run.Code != 0 && run.Code != idle
            select new Marker(Invariant($"{run.Code}"), run.Start, arePulses ? null : run.Seconds);
    }
}
