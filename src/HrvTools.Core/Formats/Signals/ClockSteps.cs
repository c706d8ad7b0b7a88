using HrvTools.Numerics;

namespace HrvTools.Formats.Signals;

/// <summary>
/// How a clock usually advances, in its own unit, however rounded, jittery or bunched its stamps are.
/// </summary>
/// <param name="Mean">From one sample to the next.</param>
/// <param name="Longest">The longest step that is no jump.</param>
internal sealed record ClockSteps(double Mean, double Longest)
{
    /// <summary>Whether the two stamps around a jump are exact enough to measure it.</summary>
    public bool IsSteady => Longest < 1.75 * Mean;

    /// <summary>Null if the stamps do not advance.</summary>
    public static ClockSteps? Of(ReadOnlySpan<double> stamps)
    {
        var steps = stamps.Length < 2 ? [] : Array.FindAll(Sample.Steps(stamps), Portable.IsFinite);
        var rises = Sample.Sorted(Array.FindAll(steps, step => step > 0));
        if (rises.Length == 0)
        {
            return null;
        }

        var usual = UsualRise(rises, steps.Length);
        var near = Array.FindAll(rises, rise => rise >= usual / 2 && rise < 1.9 * usual);
        var spread = Sample.Quantile(Sample.Sorted(Array.ConvertAll(near, rise => Math.Abs(rise - usual))), 0.9);
        var longest = usual + Math.Max(0.55 * usual, 4 * spread);
        if (RoundsToDouble(rises, usual))
        {
            longest = 2.5 * usual;
        }

        // Packets that are stamped as they arrive overlap as often as they leave room.
        var falls = Sample.Sorted([.. steps.Where(step => step < 0).Select(step => usual - step)]);
        if (falls.Length >= Math.Max(4, steps.Length / 1000) && Sample.Median(falls) < 50 * usual)
        {
            longest = Math.Max(longest, usual + 2.5 * Sample.Quantile(falls, 0.8));
        }

        var mean = Sample.Mean(Array.FindAll(steps, step => Math.Abs(step) <= longest));
        return mean > 0 && Portable.IsFinite(longest) ? new(mean, longest) : null;
    }

    /// <summary>
    /// The step in which most of the time passes, a few jumps aside. For samples that come in packets it is a packet's.
    /// </summary>
    private static double UsualRise(double[] rises, int steps)
    {
        var kept = rises.Length - Math.Min(3 + steps / 1000, rises.Length / 3);
        var left = Sample.Sum(rises.AsSpan(0, kept)) / 2;
        var at = 0;
        for (; at < kept - 1 && left > rises[at]; at++)
        {
            left -= rises[at];
        }

        return rises[at];
    }

    /// <summary>At 960 Hz, stamps in whole ms step by 2 time and again, and nothing is lost.</summary>
    private static bool RoundsToDouble(double[] rises, double usual)
    {
        var isLastDigit = Math.Abs(Math.Log10(usual) - Math.Round(Math.Log10(usual))) < 1e-3;
        var doubles = rises.Count(rise => Math.Abs(rise / usual - 2) < 0.01);
        return isLastDigit && doubles > 3 + rises.Length / 200;
    }
}
