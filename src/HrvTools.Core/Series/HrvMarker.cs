using HrvTools.Series;
using HrvTools.Series.Info;

namespace HrvTools;

/// <summary>An event that a recording's own file notes.</summary>
public sealed class HrvMarker
{
    private HrvMarker(RecordingInfo info, string text, double start, double? end, double? duration) =>
        (Keys, Event, Start, End, Duration) = (
            TagSet.Empty.With("Name", info.Source.Name).With(info.Tags),
            text,
            start,
            end,
            duration
        );

    /// <summary>Its text, or Marker and its number if it has none.</summary>
    public string Event { get; }

    /// <summary>In seconds from the start of the recording.</summary>
    public double Start { get; }

    /// <summary>Where it ends, or else where the next marker begins. Null for a last one with no length.</summary>
    public double? End { get; }

    /// <summary>Its own length in seconds, if the file gives one.</summary>
    public double? Duration { get; }

    internal TagSet Keys { get; }

    internal static IEnumerable<HrvMarker> Of(RecordingInfo info)
    {
        double Elapsed(double time) => Math.Round(time - info.Clock.Origin, 6);
        double[] starts =
        [
            .. info.Source.Markers.Select(marker => Elapsed(marker.Start)).Distinct().OrderBy(start => start),
        ];
        double? Next(double start) =>
            Array.BinarySearch(starts, start) + 1 is var next && next < starts.Length ? starts[next] : null;
        return info.Source.Markers.Select(
            (marker, i) =>
                new HrvMarker(
                    info,
                    marker.Title(i),
                    Elapsed(marker.Start),
                    marker.Seconds is { } length ? Elapsed(marker.Start + length) : Next(Elapsed(marker.Start)),
                    marker.Seconds
                )
        );
    }
}
