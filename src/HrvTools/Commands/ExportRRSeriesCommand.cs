using HrvTools.Formats.Export;
using HrvTools.Series.Notes;

namespace HrvTools.Commands;

/// <summary>Saves series, as a plain column for other tools or as a CSV that keeps everything.</summary>
/// <remarks>
/// <para>A path that ends in .csv gets HrvTools' own CSV, from which Import-RRSeries brings back intervals, times,
/// gaps, labels, name, tags and steps exactly. It can hold many series. Any other path gets one series, an interval in
/// ms a line, which Kubios and most other tools read.</para>
/// </remarks>
/// <example>
/// <code>Repair-RRSeries rest.txt | Export-RRSeries clean.txt</code>
/// A cleaned recording for another tool.
/// </example>
/// <example>
/// <code>Import-RRSeries chi/* -Tag @{ Study = 'Chi' } | Export-RRSeries study.csv</code>
/// A whole study in one file, tags included.
/// </example>
[Cmdlet(VerbsData.Export, "RRSeries", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportRRSeriesCommand : ExportCmdlet
{
    /// <summary>Plain or Csv, whatever the path's ending.</summary>
    [Parameter]
    public ExportFormat Format { get; set; }

    private protected override FileKind OwnKind => FileKind.Series;

    private protected override (string Format, string[] WrongEndings) Output =>
        ("text", [".xlsx", ".xls", ".fit", ".edf"]);

    private protected override bool TakesResults => false;

    private protected override Action<Stream> Compose(List<object> items, Job job)
    {
        if (
            Format == ExportFormat.Csv
            || (Format == ExportFormat.Auto && Path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        )
        {
            return SafeFile.Text(writer =>
                items.ForEach(series => SeriesWriter.WriteCsv(writer, (RRSeries)series, job.Workers))
            );
        }

        if (items is not [RRSeries only])
        {
            throw HrvError.InvalidInput.Because(
                $"A plain column holds one series, and {items.Count} were given. Write a .csv, or a file for each."
            );
        }

        return SafeFile.Text(writer =>
        {
            var notes = new NoteList();
            SeriesWriter.WritePlain(writer, only, notes, job.Workers);
            job.Tell(notes);
        });
    }
}
