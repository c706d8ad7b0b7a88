using System.Collections.Concurrent;
using HrvTools.Formats.Text;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Named;

/// <summary>A table of a person's decisions. Every row is checked at once, before any recording is read.</summary>
internal sealed class EditTable
{
    public const string ActionHeader = "Action";
    private const string FingerprintHeader = "Fingerprint";

    /// <summary>A table's times are rounded, so one may fall just outside the part that holds its beat.</summary>
    private const double Rounding = 1e-3;

    private readonly NamedTable table;
    private readonly RowMatcher? matcher;
    private readonly ILookup<string, NamedRow> byFingerprint;
    private readonly ConcurrentDictionary<string, bool> met = new();
    private readonly Dictionary<NamedRow, BeatEdit> edits;
    private readonly int action;
    private readonly int time;
    private readonly int? end;
    private readonly int? duration;
    private readonly int? label;
    private readonly int? interval;

    public EditTable(NamedTable given)
    {
        // Nothing sets off their thousands, so in a saved list of artefacts or a review's table 12,345 is a decimal.
        var listsArtifacts = given.Find("Span") is not null && given.Find("Expected") is not null;
        var fingerprint = given.Find(FingerprintHeader);
        table =
            listsArtifacts || fingerprint is not null
                ? new(given.Headers, given.Rows.ConvertAll(WithoutCulture))
                : given;
        action = table.Require(ActionHeader);
        time = table.Require("Time");
        end = table.Find(EventTable.EndHeaders);
        duration = end is null ? table.Find("Duration") : null;
        label = table.Find("Label");
        interval = listsArtifacts ? table.Find("Interval") : null;
        edits = table.Rows.ToDictionary(row => row, Read);
        byFingerprint = table.Rows.Where(row => row[fingerprint] != "").ToLookup(row => row[fingerprint]);
        if (table.Rows.FindAll(row => row[fingerprint] == "") is [_, ..] rows)
        {
            // A review carries the rows of older tables on, and they have nothing in the columns that it adds.
            int[] keys = [.. table.Columns.Where(column => column != fingerprint && !OwnColumns.Contains(column))];
            var filled = Array.FindAll(keys, column => rows.Exists(row => row[column] != ""));
            matcher = new(new(table.Headers, rows), fingerprint is not null && filled.Length > 0 ? filled : keys);
        }
    }

    /// <summary>The rows that no series has matched, for a message, or null if there is none.</summary>
    public string? Unmatched
    {
        get
        {
            var strangers = byFingerprint
                .Where(rows => !met.ContainsKey(rows.Key))
                .Select(rows =>
                    Invariant($"{rows.Count()} from {rows.First().Place} on ({rows.First()[table.Find("Name")]})")
                )
                .ToList();
            var advice = strangers.Count > 0 ? $". To match rows by Name, clear their {FingerprintHeader}" : "";
            return
                string.Join(", ", strangers.Prepend(matcher?.Unmatched(action, time)).OfType<string>()) is [_, ..] list
                ? list + advice
                : null;
        }
    }

    /// <summary>Its rows as text, the header first, with each time as plain seconds.</summary>
    public IEnumerable<string[]> Cells()
    {
        int[] others = [.. table.Columns.Where(column => !OwnColumns.Contains(column))];
        return table
            .Rows.Select(row => (string[])[.. Cells(edits[row]), .. others.Select(column => row[column])])
            .Prepend([.. OwnHeaders, .. others.Select(column => table.Headers[column])]);
    }

    /// <summary>A table of the edits that were applied to a series.</summary>
    public static IEnumerable<string[]> Cells(RRSeries series) =>
        series
            .History.Edits.Select(edit => (string[])[.. Cells(edit), series.Fingerprint.ToString()])
            .Prepend([.. OwnHeaders, FingerprintHeader]);

    public List<BeatEdit> For(RRSeries series, NoteList notes) => [.. ByFingerprint(series), .. ByName(series, notes)];

    private static string[] OwnHeaders => [ActionHeader, "Time", "End", "Label"];

    private int?[] OwnColumns => [action, time, end, duration, label];

    private static string[] Cells(BeatEdit edit) =>
        [
            edit.Action.ToString(),
            TagSet.Text(edit.Time),
            TagSet.Text(edit.End),
            edit.Action is EditAction.Add or EditAction.Label ? edit.Label.ToString() : "",
        ];

    /// <summary>Such rows are timed from the start of the whole recording, and a part of it takes its share.</summary>
    private List<BeatEdit> ByFingerprint(RRSeries series)
    {
        var own = byFingerprint.Where(rows => series.Fingerprint.Matches(rows.Key)).ToList();
        own.ForEach(rows => met[rows.Key] = true);
        var all = own.SelectMany(rows => rows).Select(row => edits[row]);
        if (series == series.Original)
        {
            return [.. all];
        }

        var first = Math.Min(0, series.FirstBeatTime - series.TimeZero) - Rounding;
        return
        [
            .. all.Select(edit => edit.Later(series.Original.TimeZero - series.TimeZero) with { IsForOriginal = true })
                .Where(edit => (edit.End ?? edit.Time) >= first && edit.Time <= series.NominalSeconds + Rounding),
        ];
    }

    private List<BeatEdit> ByName(RRSeries series, NoteList notes)
    {
        if (matcher is null)
        {
            return [];
        }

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
