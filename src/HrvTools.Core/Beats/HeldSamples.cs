using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>A recorder that loses its signal often repeats the last sample, or rests on its rail.</summary>
internal static class HeldSamples
{
    private const double BriefSeconds = 0.25;
    private const double LongSeconds = 1.1;
    private const int LeastClipped = 5;

    /// <summary>With more brief flats than this share of the time, they are the quiet between coarse beats.</summary>
    private const double MostBriefShare = 0.08;

    /// <summary>The runs of equal samples that no heart explains.</summary>
    [MethodImpl(Simd.Hot)]
    public static List<(int From, int To)> Find(ReadOnlySpan<float> samples, TimeScale timeScale)
    {
        var brief = Math.Max(8, timeScale.Samples(BriefSeconds) * timeScale.Factor);
        var runs = new List<(int From, int To)>();
        for (var at = 0; at + brief / 2 < samples.Length; at += brief / 2)
        {
            if (samples[at] == samples[at + brief / 2])
            {
                var (from, to) = (at, at + 1);
                for (; from > 0 && samples[from - 1] == samples[at]; from--) { }

                for (; to < samples.Length && samples[to] == samples[at]; to++) { }

                runs.AddRange(to - from >= brief ? [(from, to)] : []);
                at = Math.Max(at, to - brief / 2);
            }
        }

        var least = timeScale.Samples(LongSeconds) * timeScale.Factor;
        for (var k = runs.Count - 1; k >= 0; k--)
        {
            if (runs[k].To - runs[k].From < least && IsSmoothRest(samples, runs[k], least))
            {
                runs.RemoveAt(k);
            }
        }
        // A pulse that is clipped at every beat is still there.
        if (runs.Count >= LeastClipped)
        {
            var all = samples.ToArray();
            foreach (var rail in (float[])[all.Min(), all.Max()])
            {
                var clipped = runs.FindAll(run => run.To - run.From < least && all[run.From] == rail);
                runs = clipped.Count >= LeastClipped ? [.. runs.Except(clipped)] : runs;
            }
        }

        var briefTime = runs.Where(run => run.To - run.From < least).Sum(run => run.To - run.From);
        return briefTime > MostBriefShare * samples.Length ? runs.FindAll(run => run.To - run.From >= least) : runs;
    }

    /// <summary>A signal with no noise comes to rest between beats, and leaves it, without a jump.</summary>
    private static bool IsSmoothRest(ReadOnlySpan<float> samples, (int From, int To) run, int reach)
    {
        var (level, farthest) = (samples[run.From], 0f);
        foreach (var sample in samples[Math.Max(0, run.From - reach)..Math.Min(samples.Length, run.To + reach)])
        {
            farthest = Math.Max(farthest, Math.Abs(sample - level));
        }

        return Math.Abs(samples[Math.Max(0, run.From - 1)] - level)
                + Math.Abs(samples[Math.Min(samples.Length - 1, run.To)] - level)
            < 0.003 * farthest;
    }
}
