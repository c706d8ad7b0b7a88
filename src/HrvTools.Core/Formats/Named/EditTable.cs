using HrvTools.Formats.Text;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Named;

/// <summary>A table of a person's decisions. Every row is checked at once, before any recording is read.</summary>
internal sealed class EditTable
{
    public const string ActionHeader = "Action";

    private readonly NamedTable table;
    private readonly RowMatcher matcher;
    private readonly Dictionary<NamedRow, BeatEdit> edits;
    private readonly int action;
    private readonly int time;
    private readonly int? end;
    private readonly int? duration;
    private readonly int? label;
    private readonly int? interval;

    public EditTable(NamedTable given)
    {
        // Export-Csv never sets off thousands, so in a saved list of artefacts 12,345 is a decimal.
        var listsArtifacts = given.Find("Span") is not null && given.Find("Expected") is not null;
        table = listsArtifacts ? new(given.Headers, given.Rows.ConvertAll(WithoutCulture)) : given;
        action = table.Require(ActionHeader);
        time = table.Require("Time");
        end = table.Find(EventTable.EndHeaders);
        duration = end is null ? table.Find("Duration") : null;
        label = table.Find("Label");
        interval = listsArtifacts ? table.Find("Interval") : null;
        matcher = new(table, [.. table.Columns.Where(column => !OwnColumns.Contains(column))]);
        edits = table.Rows.ToDictionary(row => row, Read);
    }

    public string? Unmatched => matcher.Unmatched(action, time);

    private int?[] OwnColumns => [action, time, end, duration, label];

    public List<BeatEdit> For(RRSeries series, NoteList notes)
    {
        if (table.Find("WindowStart") is not null && !series.Tags.Contains("WindowStart"))
        {
            throw HrvError.InvalidInput.Because(
                "The edits have a column WindowStart, so their times count from the starts of windows. "
                    + "Split the series in the same way first."
            );
        }

        // A tag with no value, as of a subject who is missing from a table, goes with an empty cell.
        var empty = series.Tags.Where(tag => TagSet.Text(tag.Value).Length == 0).Select(tag => tag.Key).ToList();
        var filled = series
            .Tags.Where(tag => !empty.Contains(tag.Key))
            .Aggregate(TagSet.Empty, (tags, tag) => tags.With(tag.Key, tag.Value));
        var rows = matcher.Match(series.With(series.Info with { Tags = filled }));
        notes.AddRange(rows.Count > 0 ? matcher.OtherSubject(series) : []);
        var blankColumns = empty.Select(name => table.Find(name)).Except(OwnColumns).ToList();
        return [.. rows.Where(row => blankColumns.TrueForAll(column => row[column] == "")).Select(row => edits[row])];
    }

    /// <summary>Rewrites the numbers that a culture gave its own decimal or minus sign, in tags too.</summary>
    private static NamedRow WithoutCulture(NamedRow row)
    {
        static string Plain(string cell) =>
            cell.Any(sign => sign is ',' or > '~') && NumberText.Parse(cell) is { } number ? TagSet.Text(number) : cell;
        return row with { Cells = Array.ConvertAll(row.Cells, Plain) };
    }

    private BeatEdit Read(NamedRow row)
    {
        // ConvertTo-Json writes an artefact's action as its number.
        var isNamed = row[action].All(char.IsLetter) || (interval is not null && row[action] is [>= '0' and <= '3']);
        if (!isNamed || !Enum.TryParse(row[action], ignoreCase: true, out EditAction kind))
        {
            throw row.Fault($"the action '{row[action]}' is not Add, Delete, Label or Exclude.");
        }

        var from = Seconds(row, time) ?? throw row.Fault("the edit has no Time.");
        var to = Seconds(row, end) ?? from + Seconds(row, duration);
        if (to < from)
        {
            throw row.Fault("its End is before its Time.");
        }

        if (kind == EditAction.Exclude && to is null)
        {
            throw row.Fault("Exclude needs an End.");
        }

        var edit = new BeatEdit(row.Place, kind, from, to) { Interval = NumberText.Parse(row[interval]) };
        var givesLabel = kind == EditAction.Label || (kind == EditAction.Add && row[label].Length > 0);
        return givesLabel ? edit with { Label = Symbol(row) } : edit;
    }

    private char Symbol(NamedRow row) =>
        row[label] is [var symbol] && Beat.Labels.Contains(symbol)
            ? symbol
            : throw row.Fault($"the Label '{row[label]}' is not one of {Beat.Labels}. Case matters.");

    private double? Seconds(NamedRow row, int? column)
    {
        var moment = table.Time(row, column);
        return moment is { IsOnClock: true }
            ? throw row.Fault($"'{row[column]}' is a clock time. Give the seconds from the series' start.")
            : moment?.Seconds;
    }
}
