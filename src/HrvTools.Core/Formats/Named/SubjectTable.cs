using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Named;

/// <summary>A table with one row a subject or recording, whose other columns become tags.</summary>
internal sealed class SubjectTable
{
    private readonly NamedTable table;
    private readonly RowMatcher matcher;

    public SubjectTable(NamedTable table, string[]? keys)
    {
        this.table = table;
        matcher = new(table, [.. table.Columns], keys?.Select(key => table.Require(key)).ToArray());
    }

    public string? Unmatched => matcher.Unmatched();

    /// <summary>A series with no row gets the same tags, empty, so that all rows have the same columns.</summary>
    public RecordingInfo Apply(RRSeries series, NoteList notes)
    {
        if (matcher.KeysFor(series).Length == 0)
        {
            throw HrvError.ColumnNotFound.Because(
                "No column of -From is one of its tags or its Name. Give -On, or tag it when you import it."
            );
        }

        var rows = matcher.Match(series);
        var columns = matcher.TagColumns(series);
        var differing = rows.Find(row => columns.Any(column => row[column] != rows[0][column]));
        if (differing is not null)
        {
            throw HrvError.AmbiguousInput.Because(
                $"Both {rows[0].Place} and {differing.Place} of -From have {matcher.Wanted(series)}, and they differ. "
                    + $"Remove one, or name more columns in -On."
            );
        }

        if (rows.Count == 0)
        {
            notes.Add("NoRow", $"No row of -From has {matcher.Wanted(series)}, so its tags from there are empty.");
            columns = Array.FindAll(columns, column => !series.Tags.Contains(table.Headers[column]));
        }

        return series.Info with
        {
            Tags = series.Tags.With(table.Tags(rows.FirstOrDefault() ?? new("", []), columns)),
        };
    }
}
