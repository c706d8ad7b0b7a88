using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Beats;

/// <summary>Says which beats can be trusted through the noise around them. The rest become gaps.</summary>
internal static class Legibility
{
    public const double SameShape = 0.8;
    public const double PlainShape = 0.9;

    private const int Neighbours = 8;
    private const int EvenIntervals = 4;
    private const double EvenWithin = 0.12;

    // Noise alone leaves the beats alike, and ectopy alone leaves quiet between them. Only both together swamp a
    // stretch.
    private const double SwampedFrom = 0.09;

    // Noise by itself lies at about half the height of its own humps, and some of those resemble a beat by chance.
    private const double AllNoise = 0.42;

    [MethodImpl(Simd.Hot)]
    public static bool IsLegible(List<Hump> beats, int index)
    {
        if (beats[index].Likeness > PlainShape)
        {
            // Beside a flat stretch the level sinks to the hiss, and a true beat towers over it.
            return beats[index].Noise <= AllNoise * Math.Max(1, beats[index].Height / 2);
        }

        if (beats[index].Noise > AllNoise)
        {
            return false;
        }

        var from = Math.Max(0, index - Neighbours);
        var to = Math.Min(beats.Count, index + Neighbours + 1);
        var odd = 0;
        for (var i = from; i < to; i++)
        {
            odd += beats[i].Likeness < SameShape ? 1 : 0;
        }

        return beats[index].Noise * odd / (to - from) <= SwampedFrom || KeepsTime(beats, index);
    }

    /// <summary>Noise does not keep time, so a beat among several even intervals is a true one.</summary>
    [MethodImpl(Simd.Hot)]
    public static bool KeepsTime(List<Hump> beats, int index)
    {
        double Interval(int end) => beats[end].At - beats[end - 1].At;
        var lastStart = Math.Min(index + 1, beats.Count - EvenIntervals);
        for (var first = Math.Max(1, index - EvenIntervals + 1); first <= lastStart; first++)
        {
            var even = 1;
            while (even < EvenIntervals && Math.Abs(Interval(first + even) / Interval(first) - 1) < EvenWithin)
            {
                even++;
            }

            if (even == EvenIntervals)
            {
                return true;
            }
        }

        return false;
    }
}
