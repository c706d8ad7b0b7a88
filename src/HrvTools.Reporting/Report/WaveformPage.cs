using HrvTools.Reporting.Charts;
using HrvTools.Series;
using HrvTools.Steps.Cleaning;

namespace HrvTools.Reporting.Report;

/// <summary>Strips of typical and of doubtful beats, with the controls that review.js brings to life.</summary>
/// <param name="section">Where it is written.</param>
/// <param name="series">The series of the report, which says what stretch is of interest.</param>
/// <param name="found">The beats as they were found. Cleaning hides the doubts, and edits must come before it.</param>
/// <param name="mostDoubts">How many strips there is room for.</param>
internal sealed class WaveformPage(Section section, RRSeries series, RRSeries found, int mostDoubts)
{
    private const int StripHeight = 250;
    private const int TypicalBeats = 12;

    private static readonly string[] EditColumns = ["Name", "Action", "Time", "End", "Label"];

    private readonly Html html = section.Html;

    public void Write()
    {
        List<RRArtifact> doubts =
            found.Beats < ArtifactFinder.LeastBeats ? [] : ArtifactFinder.Find(found, new(), section.Workers).Artifacts;
        WriteTypical(doubts);
        doubts = doubts.FindAll(doubt => IsShown(doubt.Time));
        section.Open("review", "Doubtful beats");
        if (doubts.Count == 0)
        {
            html.Remark("The detector doubts no beat.");
        }
        else
        {
            WriteReview(doubts);
        }

        section.Close();
    }

    private static string Finding(RRArtifact doubt) =>
        doubt.Action switch
        {
            EditAction.Delete => "seems to be no beat. Accepting deletes it.",
            EditAction.Add => "ends an interval that seems to lack a beat. Accepting fills it.",
            EditAction.Label when doubt.End > doubt.Time =>
                $"opens a run that seems abnormal. Accepting labels each shaded beat {doubt.Label}.",
            EditAction.Label => $"seems abnormal. Accepting labels it {doubt.Label}.",
            _ => "does not fit the rhythm. Accepting leaves the shaded stretch out.",
        };

    private static string Row(params object?[] cells) =>
        string.Join(",", cells.Select(cell => $"\"{TagSet.Text(cell).Replace("\"", "\"\"")}\""));

    private bool IsShown(double time) => time >= series.TimeZero && time <= series.TimeZero + series.NominalSeconds;

    /// <summary>Of the runs of beats with the fewest doubts and gaps, the one nearest the middle.</summary>
    private void WriteTypical(List<RRArtifact> doubts)
    {
        var doubted = new HashSet<int>(doubts.SelectMany(doubt => Enumerable.Range(doubt.Index, doubt.Span)));
        var length = Math.Min(TypicalBeats, found.Beats);
        var middle = series.TimeZero + series.NominalSeconds / 2;
        var first = Enumerable
            .Range(0, found.Beats - length + 1)
            .OrderBy(start => !IsShown(found.StartOf(start)))
            .ThenBy(start => Enumerable.Range(start, length).Count(i => doubted.Contains(i) || found.FollowsGap(i)))
            .ThenBy(start => Math.Abs(found.Times[start] - middle))
            .First();
        var from = Math.Max(0, found.Times[first] - found.Intervals[first] / 2000);
        var seconds = Math.Max(1, found.Times[first + length - 1] - from + found.Intervals[first] / 2000);
        var chart = StripChart.Draw(found.Source.Waveform!, found, from, seconds, section.Workers);
        chart.Title = "";
        section.Open("typical", "Typical beats");
        section.Figure(chart, Section.WideWidth, StripHeight);
        section.Close();
    }

    private void WriteReview(List<RRArtifact> doubts)
    {
        var shown = doubts
            .OrderBy(doubt => doubt.Label is "V" or "S")
            .ThenBy(doubt => doubt.Certainty)
            .Take(mostDoubts)
            .OrderBy(doubt => doubt.Index)
            .ToList();
        var strips = shown.ConvertAll(doubt => new DoubtStrip(doubt, found));
        StripTrace.Read(found.Source.Waveform!.Data, strips.ConvertAll(strip => strip.Trace), section.Workers);
        var room = shown.Count < doubts.Count ? Invariant($" The {shown.Count} least clear are here.") : "";
        html.Remark(
            Invariant($"Doubts among the beats as they were found, before any edit or cleaning: {doubts.Count}.{room}")
        );

        // The tags tell apart recordings of one name.
        var tags = found.Tags.Where(tag => !EditColumns.Contains(tag.Key, StringComparer.OrdinalIgnoreCase)).ToList();
        html.Line(
            $"<div class=\"doubts\" data-header=\"{Row([.. EditColumns, .. tags.Select(tag => tag.Key)])}\" "
                + $"data-file=\"{series.Name}.edits.csv\">"
        );
        for (var i = 0; i < shown.Count; i++)
        {
            var doubt = shown[i];
            string Edit(EditAction action, string label) =>
                Row([
                    series.Name,
                    action.ToString(),
                    Math.Round(doubt.Time, 6),
                    Math.Round(doubt.End, 6),
                    label,
                    .. tags.Select(tag => tag.Value),
                ]);
            html.Line(
                $"<div class=\"doubt\" data-accept=\"{Edit(doubt.Action, doubt.Label)}\" "
                    + $"data-overrule=\"{Edit(EditAction.Label, "N")}\" "
                    + $"data-delete=\"{(doubt.Action == EditAction.Label ? Edit(EditAction.Delete, "") : "")}\">"
                    + $"<p><strong>{i + 1} of {shown.Count}.</strong> "
                    + $"The beat at {Math.Round(doubt.Time, 2)} s {Finding(doubt)} <output></output></p>"
            );
            strips[i].Write(html);
            html.Raw("</div>");
        }

        html.Raw(
            """
            </div><div class="controls" hidden>
            <button type="button" data-step="-1">Previous</button>
            <button type="button" data-step="1">Next</button>
            <button type="button" data-decision="accept">Accept</button>
            <button type="button" data-decision="overrule">Overrule: it is normal</button>
            <button type="button" data-decision="delete">It is no beat</button>
            <button type="button" class="download">Download the edits</button> <span role="status"></span>
            <p class="remark">The keys are ←, →, A, O and D. The page does not keep your decisions, so download them.
            Apply the table straight after finding the beats, in place of any earlier one:
            <code>Find-HeartBeat … | Edit-RRSeries -Edit edits.csv | Repair-RRSeries</code></p></div>
            """
        );
    }
}
