using HrvTools.Numerics;

namespace HrvTools.Series;

/// <summary>A range of time, in seconds on the file's own axis.</summary>
internal readonly record struct Stretch(double From, double To)
{
    /// <summary>Times that lie closer than this, in seconds, differ only by rounding.</summary>
    public const double SameTime = 1e-7;

    public double Seconds => To - From;

    public bool Touches(Stretch other) => From <= other.To + SameTime && To >= other.From - SameTime;

    /// <summary>The intervals among some rising ends that belong to it. An interval belongs where it ends.</summary>
    public (int Start, int Count) Among(ReadOnlySpan<double> ends)
    {
        var start = Sample.FirstAtLeast(ends, From + SameTime);
        return (start, Math.Max(0, Sample.FirstAtLeast(ends, To + SameTime) - start));
    }
}
