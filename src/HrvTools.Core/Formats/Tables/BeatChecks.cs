using HrvTools.Formats.Text;
using HrvTools.Series;

namespace HrvTools.Formats.Tables;

/// <summary>Asks whether what was read is believable as one interval a beat.</summary>
internal sealed class BeatChecks(TableSample sample, ColumnData data)
{
    public Func<HrvWarning?>[] All => [TitleMayBeValue, FirstValueMayBeCount];

    private HrvWarning? TitleMayBeValue() =>
        sample.DoubtfulTitle is { } title
            ? new(
                "FirstLine",
                $"{NumberText.Quote(title.AsSpan())} above the values was taken as a title. "
                    + $"If it is the first interval, mend it."
            )
            : null;

    private HrvWarning? FirstValueMayBeCount() =>
        sample is { Titles: [], Columns: [_] } && data.OpensWithCount
            ? new(
                "FirstLine",
                Invariant(
                    $"The first value, {data.Values.Length - 1}, is also the number of values after it. "
                        + $"If it is a count, start its line with #."
                )
            )
            : null;
}
