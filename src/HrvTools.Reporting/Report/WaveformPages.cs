using HrvTools.Numerics;
using HrvTools.Reporting.Charts;
using HrvTools.Reporting.Editor;

namespace HrvTools.Reporting.Report;

/// <summary>Where a waveform shows: a report's strip of typical beats, its editor, and the editor's own page.</summary>
internal static class WaveformPages
{
    private const int StripHeight = 250;
    private const int TypicalBeats = 12;
    private const double MostLeadHoursInReport = 12;

    public static void WriteReview(TextWriter writer, BeatEditor editor)
    {
        var html = new Html(writer);
        html.Begin("Review the beats", "review");
        editor.Write(writer);
        html.End();
    }

    public static void WriteEditor(TextWriter writer, IEnumerable<RRSeries> series, string page, Workers workers)
    {
        if (series.Where(one => Sheet.WaveformOf(one) is not null).ToList() is not [_, ..] found)
        {
            return;
        }

        var (html, editor) = (new Html(writer), new BeatEditor(found, page));
        html.Raw("<section class=\"beats\"><h2>Review the beats</h2>");
        if (editor.LeadHours > MostLeadHoursInReport)
        {
            html.Remark("The waveforms are too long for a report. Export-HrvReview writes a page for them.");
        }
        else
        {
            IfReadable(html, () => editor.Read(workers))?.Write(writer);
        }

        html.Raw("</section>");
    }

    /// <summary>Of the runs of beats with the fewest doubts and gaps, the one nearest the middle.</summary>
    public static void WriteTypical(Section section, RRSeries series)
    {
        if (Sheet.WaveformOf(series) is not { } signal)
        {
            return;
        }

        var found = new Sheet([series]).Shown;
        var doubts = Sheet.DoubtsOf(found, section.Workers);
        var doubted = new HashSet<int>(doubts.SelectMany(doubt => Enumerable.Range(doubt.Index, doubt.Span)));
        var length = Math.Min(TypicalBeats, found.Beats);
        var first = Enumerable
            .Range(0, found.Beats - length + 1)
            .OrderBy(start => Enumerable.Range(start, length).Count(i => doubted.Contains(i) || found.FollowsGap(i)))
            .ThenBy(start => Math.Abs(start - found.Beats / 2))
            .First();
        var from = Math.Max(0, found.Times[first] - found.Intervals[first] / 2000);
        var seconds = Math.Max(1, found.Times[first + length - 1] - from + found.Intervals[first] / 2000);
        if (IfReadable(section.Html, () => StripChart.Draw(signal, found, from, seconds, section.Workers)) is { } chart)
        {
            chart.Title = "";
            section.Open("typical", "Typical beats");
            section.Figure(chart, Section.WideWidth, StripHeight);
            section.Close();
        }
    }

    /// <summary>The waveform is read again. If its file has gone, the rest of the report still holds.</summary>
    private static T? IfReadable<T>(Html html, Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is HrvException or IOException or UnauthorizedAccessException)
        {
            html.Notes([
                new("NoStrips", $"There are no strips, since the waveform cannot be read again. {fault.Message}"),
            ]);
            return null;
        }
    }
}
