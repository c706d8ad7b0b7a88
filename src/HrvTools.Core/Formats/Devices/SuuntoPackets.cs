using HrvTools.Formats.Text;

namespace HrvTools.Formats.Devices;

/// <summary>The intervals of the app's samples.json, which come a few at a time under one stamp.</summary>
internal sealed class SuuntoPackets(IntervalList intervals)
{
    private const double SlackSeconds = 3;

    private readonly List<string> values = [];
    private readonly StampColumn clock = new();
    private double lastStamp = double.NaN;
    private double lastSeconds;

    public string? Stamp { get; set; }

    public void Add(string value) => values.Add(value);

    /// <summary>A stamp may stand at either end of its packet, so only a step that neither fills is a gap.</summary>
    public void EndSample()
    {
        if (values.Count > 0)
        {
            var seconds = values.Sum(value => NumberText.Parse(value) ?? 0) / 1000;
            var stamp = clock.TryNext(Stamp.AsSpan(), out var time) ? time : double.NaN;
            if (stamp - lastStamp > Math.Max(seconds, lastSeconds) + SlackSeconds)
            {
                intervals.AddGap(stamp - lastStamp - seconds);
            }

            values.ForEach(value => intervals.Add(value.AsSpan(), intervals.Count + 1));
            lastStamp = stamp;
            lastSeconds = seconds;
        }

        values.Clear();
        Stamp = null;
    }
}
