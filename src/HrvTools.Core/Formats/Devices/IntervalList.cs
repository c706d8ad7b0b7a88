using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Series;
using HrvTools.Series.Info;

namespace HrvTools.Formats.Devices;

/// <summary>Intervals in ms that a device lists with no times, as text.</summary>
internal sealed class IntervalList(InputFile file, string place)
{
    private readonly ValueColumn column = new(IntervalUnit.Milliseconds, place);
    private readonly Dictionary<int, double> pauses = [];

    public int Count => column.Count;

    public void AddGap(double lostSeconds) => pauses[Count] = lostSeconds;

    public void Add(ReadOnlySpan<char> text, int position)
    {
        var value = double.NaN;
        if (!NumberText.IsMissing(text) && !NumberText.TryParse(text, out value))
        {
            throw HrvError.NotNumeric.Because(
                $"{NumberText.Quote(text)} at {place} {position} is not a number. Mend it, or write 0 to mark a gap."
            );
        }

        column.Add(NumberText.IsMissing(text) ? double.NaN : value, position);
    }

    /// <summary>Makes the series, and warns if it does not last as long as the file says.</summary>
    public RRSeries Build(RecordingInfo info, double? statedSeconds) =>
        SeriesBuilder
            .FromIntervals(info, column.Drain(file.Notes), pauses)
            .WarnIfClockDisagrees(statedSeconds, file.Notes);
}
