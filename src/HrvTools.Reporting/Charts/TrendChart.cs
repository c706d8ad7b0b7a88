using HrvTools.Numerics;
using HrvTools.Reporting.Drawing;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Studies;
using HrvTools.Studies.Rows;

namespace HrvTools.Reporting.Charts;

/// <summary>A column over time: through the windows of each recording, or through recordings by their dates.</summary>
internal static class TrendChart
{
    /// <summary>The inputs are rows, results, or series, which are analysed first.</summary>
    public static List<Chart> Draw(List<object> inputs, ChartOptions options, NoteList notes, Workers workers)
    {
        if (inputs.Exists(input => input is ResultRow { IsTrend: true }))
        {
            return inputs.TrueForAll(input => input is ResultRow { IsTrend: true })
                ? BaselineChart.Draw([.. inputs.Cast<ResultRow>()], options, notes)
                : throw HrvError.ChartNotAvailable.Because("The rows of Get-HrvTrend share a chart with nothing else.");
        }

        var asked = options.Property ?? Headline(inputs[0]);
        var index = Analysis.FindIndex(asked);
        var property = index?.Name ?? asked;
        var group = Analysis.WithResult(index?.Property.DeclaringType)?.Group ?? HrvGroup.TimeDomain;
        var rows = inputs.ConvertAll(input =>
            input as ResultRow
            ?? ResultRow.Of(input as HrvResult ?? MeasureResult.Of((RRSeries)input, new([group]), workers))
        );
        if (Array.TrueForAll(RowNumbers.Read(rows, property), double.IsNaN))
        {
            throw HrvError.PropertyNotFound.Because(
                $"No row has a value for '{property}'. "
                    + $"Choose a column of these rows with -Property, or take longer windows."
            );
        }

        RequireColumn(rows, options.ColorBy);
        var areWindows = rows.TrueForAll(row => row.Text(TagSet.WindowStart).Length > 0);
        return [areWindows ? OverWindows(rows, property, options, notes) : OverDates(rows, property, options, notes)];
    }

    public static string TitleOf(string property, string whose) =>
        $"{IndexLabels.Of(property)} over time" + (whose.Length == 0 ? "" : $": {whose}");

    private static string Headline(object input)
    {
        var first = (input as ResultRow)?.Result ?? input;
        var analysed = first is MeasureResult measured ? measured.Parts[0].Analysis.ResultType : first.GetType();
        return Analysis.WithResult(analysed)?.Headline ?? nameof(TimeDomainResult.Rmssd);
    }

    private static Chart OverWindows(List<ResultRow> rows, string property, ChartOptions options, NoteList notes)
    {
        var colorBy = options.ColorBy;
        var starts = RowNumbers.Read(rows, TagSet.WindowStart);
        var values = RowNumbers.Read(rows, property);
        var recordings = ByRecording(rows, starts);
        var (title, unit) = SeriesCharts.TimeAxis(starts.Max());
        var chart = new Chart(
            TitleOf(property, recordings.Count == 1 ? rows[0].Name : ""),
            title.Replace("Time", "Start of the window"),
            StudyCharts.Titled(property)
        );
        var hasSeries = rows.TrueForAll(row => row.Result is not null);
        var layers =
            hasSeries && colorBy is null
                ? Layers.Of(recordings, windows => rows[windows[0]].Result!.Series, null, notes, wholeRecordings: true)
                : Layers.Labelled(recordings, recordings.ConvertAll(Label), colorBy is not null, notes);
        var courses = layers.ConvertAll(layer => new Layer<MemberCurve>(
            new(
                rows[layer.Value[0]].Result?.Series.Source ?? new object(),
                property,
                layer.Value.ConvertAll(i => starts[i] / unit),
                layer.Value.ConvertAll(i => values[i])
            ),
            layer.Pen,
            layer.Label
        ));
        courses.ForEach(course => chart.Line(course.Value.X, course.Value.Y, course.Pen, course.Label, dots: 2.5));
        if (options.ShowsMeans)
        {
            new GroupMeans(chart, notes).Draw(courses);
        }

        return chart;

        string Label(List<int> windows) => GroupOf(rows[windows[0]], colorBy ?? nameof(ResultRow.Name));
    }

    private static Chart OverDates(List<ResultRow> rows, string property, ChartOptions options, NoteList notes)
    {
        var colorBy = options.ColorBy;
        var dated = RowDates.Sorted(rows, null, notes);
        var chart = new Chart(TitleOf(property, ""), "", StudyCharts.Titled(property));
        DateAxis.Apply(chart, dated[0].Time, dated[^1].Time);
        var groups = dated.GroupBy(one => colorBy is null ? "" : GroupOf(one.Row, colorBy)).ToList();
        var layers = Layers.Labelled(groups, groups.ConvertAll(one => one.Key), colorBy is not null, notes);
        MemberCurve Course(string member, IEnumerable<(ResultRow Row, DateTime Time)> readings) =>
            new(
                member,
                property,
                [.. readings.Select(one => DateAxis.Place(one.Time))],
                RowNumbers.Read([.. readings.Select(one => one.Row)], property)
            );
        foreach (var (group, pen, label) in layers)
        {
            var (_, _, x, values) = Course("", group);
            chart.Line(x, values, pen with { Width = 1 }, label);
            chart.Dots(x, values, pen, size: 2.5);
        }

        if (options.ShowsMeans)
        {
            // Only a subject has a course over dates: each row is one reading.
            RequireColumn(rows, "Subject");
            new GroupMeans(chart, notes).Draw(
                from layer in layers
                from own in layer.Value.GroupBy(one => one.Row.Text("Subject"))
                select new Layer<MemberCurve>(Course(own.Key, own), layer.Pen, layer.Label)
            );
        }

        return chart;
    }

    private static string GroupOf(ResultRow row, string column) =>
        row.Text(column) is { Length: > 0 } text ? text : "(none)";

    private static void RequireColumn(List<ResultRow> rows, string? column)
    {
        if (column is not null && rows.TrueForAll(row => row[column] is null))
        {
            throw HrvError.PropertyNotFound.Because($"No input has a tag or column '{column}'.");
        }
    }

    /// <summary>A recording's windows come in order, so a start that does not rise begins the next recording.</summary>
    private static List<List<int>> ByRecording(List<ResultRow> rows, double[] starts)
    {
        var recordings = new List<List<int>>();
        for (var i = 0; i < rows.Count; i++)
        {
            var continues = i > 0 && rows[i - 1].Name == rows[i].Name && starts[i - 1] < starts[i];
            if (!continues)
            {
                recordings.Add([]);
            }

            recordings[^1].Add(i);
        }

        return recordings;
    }
}
