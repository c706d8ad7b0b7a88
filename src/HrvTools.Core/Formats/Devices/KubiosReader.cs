using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Series;

namespace HrvTools.Formats.Devices;

/// <summary>
/// The RR table at the end of a Kubios text report. Several samples stand side by side, and each is a series.
/// </summary>
internal static class KubiosReader
{
    private const double FollowsWithin = 0.02;

    public static IEnumerable<RRSeries> Read(InputFile file)
    {
        // Decimal commas may stand beside another delimiter, so that one needs only half as many.
        var delimiter = ";\t,"
            .OrderByDescending(sign => file.HeadText.Count(other => other == sign) * (sign == ',' ? 1 : 2))
            .First();
        using var rows = new DelimitedRows(file.OpenLines(), file.Options.Delimiter ?? delimiter);
        var columns = FindColumns(rows);
        var samples = columns.ConvertAll(_ => new SeriesBuilder());
        while (rows.MoveNext())
        {
            for (var sample = 0; sample < columns.Count; sample++)
            {
                // The spectra share these rows and differ in length, so cells may be blank.
                if (
                    NumberText.TryParse(rows[columns[sample]], out var seconds)
                    && NumberText.TryParse(rows[columns[sample] - 1], out var end)
                )
                {
                    if (end - samples[sample].Clock - seconds > Math.Max(FollowsWithin, seconds / 2))
                    {
                        samples[sample].AddGap();
                    }

                    samples[sample].AddEndingAt(ValueColumn.ToMilliseconds(seconds, IntervalUnit.Seconds), end);
                }
                else if (!NumberText.IsMissing(rows[columns[sample]]) && samples[sample].Count > 0)
                {
                    throw HrvError.NotNumeric.AtLine(
                        rows.Line,
                        $"{NumberText.Quote(rows[columns[sample]])} and its time are not both numbers."
                    );
                }
            }
        }

        return
        [
            .. samples.Select(
                (sample, index) =>
                    sample.Build(samples.Count == 1 ? file.Info : file.Info.WithTag(TagSet.Reading, index + 1))
            ),
        ];
    }

    private static List<int> FindColumns(Rows rows)
    {
        bool HeadsIntervals(int column) =>
            rows[column].Equals("RR interval".AsSpan(), StringComparison.OrdinalIgnoreCase);

        var inTable = false;
        while (rows.MoveNext())
        {
            inTable |= rows[0].StartsWith("RR INTERVAL DATA".AsSpan(), StringComparison.OrdinalIgnoreCase);
            if (!inTable)
            {
                continue;
            }

            var columns = Enumerable
                .Range(1, Math.Min(rows.Count, TableSample.MostColumns))
                .Where(HeadsIntervals)
                .ToList();
            if (columns.Count > 0)
            {
                return columns;
            }
        }

        throw HrvError.NoIntervals.Because(
            "It is a Kubios report with results only. "
                + "Export it again with the RR interval data, or read the file that Kubios analysed."
        );
    }
}
