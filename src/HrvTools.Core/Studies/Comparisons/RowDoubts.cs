using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using HrvTools.Formats.Text;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Studies.Rows;
using static HrvTools.Studies.Comparisons.GroupComparison;

namespace HrvTools.Studies.Comparisons;

/// <summary>Finds what makes a statistic look surer than its rows allow. See docs/statistics.md.</summary>
internal sealed class RowDoubts
{
    private const int MostNumericLevels = 6;
    private const int LeastToTellApart = 4;

    private static readonly string[] OfAnyLength = ["MeanRR", "MeanHR", "Rmssd", "LnRmssd", "Sdsd", "Sd1", "Pnn50"];

    private readonly NoteList notes = [];
    private readonly List<Observation> rows;
    private readonly List<string> columns;

    private RowDoubts(List<Observation> used) =>
        (rows, columns) = (used, RowColumns.Of(used.Select(row => row.Source)));

    /// <param name="used">The rows that enter the statistic.</param>
    /// <param name="properties">What it is computed from.</param>
    /// <param name="factors">The columns that part the rows on purpose.</param>
    /// <param name="pairing">How to tell the cmdlet that groups share their subjects.</param>
    public static NoteList Of(IEnumerable<Observation> used, string[] properties, string[] factors, string pairing = "")
    {
        var doubts = new RowDoubts([.. used]);
        doubts.CheckIndependence(pairing);
        if (!factors.Contains(TagSet.Setting, Names))
        {
            doubts.CheckPreparation(properties, factors);
        }

        doubts.CheckQuality(properties);
        return doubts.notes;
    }

    /// <summary>Visit 1 and 2 are names. Ages are amounts, and show it by their many or lonely values.</summary>
    public static void CheckFactor(string factor, IEnumerable<string> levels, bool isWithin, NoteList notes)
    {
        var sizes = levels.GroupBy(level => level, Names).ToDictionary(same => same.Key, same => same.Count());
        var isScattered = sizes.ContainsValue(1) || (!isWithin && sizes.Count > MostNumericLevels);
        if (sizes.Count > 2 && isScattered && sizes.Keys.All(level => NumberText.Parse(level) is not null))
        {
            notes.Add(
                "NumericFactor",
                $"{factor} is a number, but each of its {sizes.Count} values is taken as a group, in no order. "
                    + $"For an amount, use Test-HrvCorrelation, or Test-HrvEffect -Test Mixed -Covariate {factor}."
            );
        }

        // R and spreadsheets write such marks, but NA may also be a group's name.
        notes.Mention(
            sizes.Keys.Where(RowColumns.IsNoLevel),
            "MissingLevel",
            $"These values of {factor} are taken as groups, so empty their cells if they mean a missing value"
        );
    }

    /// <summary>A saved row has only its name to go by, and files in different folders may share one.</summary>
    private static object RecordingOf(Observation row) =>
        row.Source.Result?.Series is { } series
            ? series.Path is null
                ? (RuntimeHelpers.GetHashCode(series.Source), series.Name)
                : (object)(series.Source.MainFile ?? series.Path, series.Name)
            : (row.Row, row.Source.IsPart ? 0 : row.Value);

    /// <summary>A saved or merged row has only the text of its Notes, which bears on an index if it names it.</summary>
    private static IEnumerable<Note> Warnings(ResultRow row, ResultColumn index)
    {
        if (row.Result is null)
        {
            var text = row.Text(nameof(HrvResult.Notes));
            return Regex.IsMatch(text, $@"(?<![\w-]){index.Name}\b") ? [new Note("Saved", text)] : [];
        }

        return Note.Summed(
            MeasureResult
                .Separate(row.Result)
                .Where(index.Property.DeclaringType!.IsInstanceOfType)
                .SelectMany(part => part.OwnNotes)
                .Where(note => note.IsWarning && (note.Index ?? index.Name) == index.Name)
        );
    }

    private void CheckIndependence(string pairing)
    {
        var subject = RowColumns.Subject(columns);
        bool IsNamed(Observation row) => subject is not null && row.Source.Has(subject);
        string Who(Observation row) => IsNamed(row) ? $"{subject} {row.Source.Text(subject!)}" : row.Row;
        var units = rows.GroupBy(row => IsNamed(row) ? Who(row).ToUpperInvariant() : RecordingOf(row)).ToList();

        // A test knows that the rows of one partner belong together.
        var repeated = units.FindAll(own =>
            own.GroupBy(row => $"{row.Group}\n{row.Source.Text(TagSet.Setting)}", Names)
                .Any(group =>
                    group.Select((row, i) => row.Partner?.ToUpperInvariant() ?? (object)i).Distinct().Count() > 1
                )
        );
        var straddling = units.FindAll(own =>
            own.Any(row => row.Partner is null && !Names.Equals(row.Group, own.First().Group))
        );
        if (repeated.Count > 0)
        {
            notes.Add(
                "Windows",
                $"Several rows are windows or repeats of one recording or subject "
                    + $"({List(repeated.Select(own => Who(own.First())))}). "
                    + $"They are not independent, so p-values and intervals are too small: "
                    + $"average them with Merge-HrvResult first."
            );
        }

        if (straddling.Count > 0)
        {
            notes.Add(
                "SameSubjects",
                $"The groups are taken as independent, but they share "
                    + $"{List(straddling.Select(own => Who(own.First())))}. "
                    + $"If those are the same people, give {pairing} {subject ?? "Name"}."
            );
        }
    }

    private void CheckPreparation(string[] properties, string[] factors)
    {
        var settings = properties
            .Where(property => Analysis.FindIndex(property) is not null)
            .Select(Analysis.Owner)
            .Distinct()
            .SelectMany(analysis => RowColumns.Settings(analysis, columns))
            .Where(one => one.Setting.Name != "Seed")
            .Select(one => (one.Column, one.Setting.FollowsData))
            .Append((Column: nameof(HrvResult.Population), FollowsData: false));
        var differing =
            from setting in settings
            where !factors.Contains(setting.Column, Names)
            let values = rows.Select(row => RowColumns.Plain(row.Source, setting.Column))
                .Where(value => value.Length > 0)
                .Distinct()
                .ToList()
            where values.Count > 1 && (!setting.FollowsData || GroupsLieApart(setting.Column))
            select $"{setting.Column} ({List(values)})";
        notes.Mention(
            differing,
            "OtherSettings",
            "The rows were not measured alike, which alone can make a difference"
        );

        notes.Mention(
            RowSteps.Uneven(rows.Select(row => row.Source)),
            "OtherSteps",
            "Only some of the rows went through these steps"
        );

        var byLength = properties
            .Where(property => Analysis.FindIndex(property) is not null)
            .Except(OfAnyLength, Names);
        notes.Mention(
            GroupsLieApart(nameof(HrvResult.Beats), times: 2) ? byLength : [],
            "OtherLengths",
            "One group's series are over twice as long as another's, which alone can change"
        );

        if (
            rows.GroupBy(row => row.Row)
                .Any(same => same.Select(row => row.Source.Text(TagSet.Setting)).Distinct().Count() > 1)
        )
        {
            notes.Add("Variations", "Some rows are one recording under several settings. Give -By Setting.");
        }
    }

    /// <summary>A setting that follows each series is a doubt only where it tells the groups apart.</summary>
    private bool GroupsLieApart(string column, double times = 1)
    {
        var ranges = (
            from row in rows
            let value = NumberText.Parse(row.Source.Text(column))
            where value is not null
            group value.Value by (row.Group, row.Condition) into cell
            where cell.Count() >= LeastToTellApart || (cell.Count() > 1 && cell.Min() == cell.Max())
            select (Low: cell.Min(), High: cell.Max())
        ).ToList();
        return ranges.Count > 1 && ranges.Max(range => range.Low) > times * ranges.Min(range => range.High);
    }

    private void CheckQuality(string[] properties)
    {
        var poor = rows.FindAll(row =>
            (
                row.Source.Quality
                ?? Assessment.OfCorrection(NumberText.Parse(row.Source.Text(nameof(HrvResult.CorrectedPercent))) ?? 0)
            ) == HrvQuality.Poor
        );
        if (poor.Count > 0)
        {
            notes.Add(
                "PoorRows",
                $"{poor.Count} of {rows.Count} rows are of poor quality, being much corrected, broken or irregular: "
                    + $"{List(poor.Select(row => row.Source.Label))}. Select-HrvResult -Quality Fair leaves them out."
            );
        }

        var warned =
            from row in rows
            from index in properties.Distinct().Select(Analysis.FindIndex).OfType<ResultColumn>()
            from note in Warnings(row.Source, index)
            group (row.Source.Label, note.Message) by (note.Id, Index: index.Name);
        foreach (var same in warned)
        {
            notes.Add(
                "WarnedRows",
                $"{same.Key.Index} has a warning in {same.Count()} of {rows.Count} rows "
                    + $"({List(same.Select(one => one.Label))}). "
                    + $"The first: {same.First().Message}"
            );
        }
    }
}
