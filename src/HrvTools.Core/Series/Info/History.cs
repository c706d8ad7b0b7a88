using HrvTools.Numerics;
using HrvTools.Series.Notes;

namespace HrvTools.Series.Info;

/// <summary>
/// What was done to a recording, and what was found in it. Places are times on the file's axis, so a part that is cut
/// from it has its share without any bookkeeping.
/// </summary>
internal sealed record History(string Steps)
{
    public Note[] Notes { get; init; } = [];

    public bool WasCleaned { get; init; }

    /// <summary>Where each interval ended that cleaning or editing removed, in order.</summary>
    public double[] Removed { get; init; } = [];

    /// <summary>A person's edits, timed from the recording's start, so that a later review begins with them.</summary>
    public BeatEdit[] Edits { get; init; } = [];

    /// <summary>The stretches that look like fibrillation, in order.</summary>
    public Stretch[] Irregular { get; init; } = [];

    /// <summary>Where the series was cut from, until a later step changes it.</summary>
    public Selection? Selection { get; init; }

    public History WithRemoved(IEnumerable<double> ends) =>
        this with
        {
            Removed = Sample.Sorted([.. Removed, .. ends]),
        };
}

/// <param name="Parent">The series that the window was cut from.</param>
/// <param name="Start">The window's first interval there.</param>
/// <param name="Kpss">The statistic of every window, if the most stationary one was taken.</param>
internal sealed record Selection(RRSeries Parent, int Start, double[]? Kpss = null);
