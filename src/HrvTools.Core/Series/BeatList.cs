namespace HrvTools.Series;

/// <summary>Turns beat times into intervals. The time before the first beat is not one.</summary>
/// <param name="largestTime">
/// The size of the times as the file had them, which says how much of a difference is rounding.
/// </param>
internal sealed class BeatList(double largestTime = 0)
{
    private readonly SeriesBuilder builder = new();
    private double lastTime = double.NaN;
    private char lastLabel;
    private int missing;
    private int repeated;
    private double? lostSince;

    public int Beats { get; private set; }

    /// <summary>The time between the beats on either side of each <see cref="LoseSignal"/>.</summary>
    public LostTime Lost { get; } = new();

    /// <summary>Adds a beat at a time in seconds. NaN is a beat whose time is missing.</summary>
    public void Add(double time, char label)
    {
        if (double.IsNaN(time))
        {
            missing++;
            Break();
            return;
        }

        if (time - lastTime < 1e-6)
        {
            repeated++;
            return;
        }

        if (lostSince is { } since)
        {
            Lost.Add(Math.Max(0, time - since));
            lostSince = null;
        }

        if (!double.IsNaN(lastTime))
        {
            var noise = 5e-13 * Math.Max(largestTime, Math.Abs(time));
            var interval = (time - lastTime) * 1000;
            builder.AddEndingAt(
                noise > 1e-5 ? Math.Round(interval, 2) : ValueColumn.Tidy(interval, noise),
                time,
                new(lastLabel, label)
            );
        }

        lastTime = time;
        lastLabel = label;
        Beats++;
    }

    /// <summary>Says that the next beat does not directly follow the last.</summary>
    public void Break()
    {
        lastTime = double.NaN;
        builder.AddGap();
    }

    /// <summary>A break whose length is counted in <see cref="Lost"/>.</summary>
    public void LoseSignal()
    {
        lostSince ??= double.IsNaN(lastTime) ? null : lastTime;
        Break();
    }

    public RRSeries Build(SeriesInfo info, WarningList warnings)
    {
        if (missing > 0)
        {
            warnings.Add("Dropout", $"{missing} empty or NaN beat times became gaps.");
        }

        if (repeated > 0)
        {
            warnings.Add("RepeatedBeats", $"{repeated} beats were no later than the beat before, and were left out.");
        }

        return builder.Build(info);
    }
}
