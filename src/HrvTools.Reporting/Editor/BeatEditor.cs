using System.Text.RegularExpressions;
using HrvTools.Formats.Named;
using HrvTools.Numerics;
using HrvTools.Reporting.Charts;
using HrvTools.Series;

namespace HrvTools.Reporting.Editor;

/// <summary>The editor as a piece of a page: its markup, its recordings and its script.</summary>
internal sealed class BeatEditor
{
    public const double MostLeadHours = 300;
    private const int MostBeats = 2_000_000;
    private const string Start = "main.js";

    /// <summary>A page from file:// cannot load modules, so ours are joined into one.</summary>
    private static readonly Regex Linking = new(@"^(import [^;]*;\s*|export )", RegexOptions.Multiline);

    private readonly string tableName;
    private readonly EditTable? earlier;
    private List<Sheet> sheets;

    /// <param name="series">Recordings, or parts of them.</param>
    /// <param name="page">The page's file, after which its table is named.</param>
    /// <param name="earlier">The decisions to begin with.</param>
    public BeatEditor(IEnumerable<RRSeries> series, string page, EditTable? earlier = null)
    {
        sheets = [.. series.GroupBy(one => one.Fingerprint.ToString()).Select(parts => new Sheet([.. parts]))];
        tableName = Path.GetFileNameWithoutExtension(page) + ".edits.csv";
        this.earlier = earlier;
    }

    public double LeadHours => sheets.Sum(sheet => sheet.LeadHours);

    /// <summary>Reads the waveforms, and puts the worst recording first.</summary>
    public BeatEditor Read(Workers workers)
    {
        var beats = sheets.Sum(sheet => (long)sheet.Shown.Beats);
        if (LeadHours > MostLeadHours || beats > MostBeats)
        {
            throw HrvError.LimitExceeded.Because(
                $"A page holds {MostLeadHours} hours, counting each lead, and {MostBeats} beats. These recordings have "
                    + $"{LeadHours:F0} hours and {beats} beats. Review fewer at a time, or a part from Select-RRSeries."
            );
        }

        workers.For(sheets.Count, i => sheets[i].Read(workers));
        sheets =
        [
            .. sheets
                .OrderByDescending(sheet => sheet.Shown.Quality)
                .ThenByDescending(sheet => (double)sheet.Doubts.Count / sheet.Shown.Beats),
        ];
        return this;
    }

    public void Write(TextWriter writer)
    {
        var titles = Layers.Names(sheets.ConvertAll(sheet => sheet.Parts[0]), wholeRecordings: true);
        var applied = sheets.SelectMany(sheet => sheet.Parts).Where(part => part.History.Edits.Length > 0);
        var page = Json.Members(
            ("tableName", tableName),
            ("command", ApplyCommand.Of(sheets.Select(sheet => sheet.Original), tableName)),
            (
                "tables",
                applied
                    .GroupBy(part => part.History.Edits)
                    .Select(same => EditTable.Cells(same.First()))
                    .Prepend(earlier?.Cells())
                    .OfType<object>()
            ),
            ("recordings", sheets.Select((sheet, i) => sheet.Describe(titles[i])))
        );
        writer.WriteLine($"<style>\n{Resources.Text("editor.css")}</style>\n{Resources.Text("editor.html")}");
        writer.WriteLine($"<script type=\"application/json\" class=\"editor-page\">{Json.Of(page)}</script>");
        foreach (var lead in sheets.SelectMany(sheet => sheet.Leads))
        {
            writer.Write("<script type=\"text/plain\" class=\"editor-lead\">");
            lead.Write(writer);
            writer.WriteLine("</script>");
        }

        var modules = Resources.In("Script/").OrderBy(name => name.EndsWith(Start, StringComparison.Ordinal));
        writer.WriteLine(
            $"<script type=\"module\">\n{Linking.Replace(string.Concat(modules.Select(Resources.Text)), "")}</script>"
        );
    }
}
