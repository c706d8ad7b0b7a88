using HrvTools.Formats.Export;
using HrvTools.Import;
using HrvTools.Series.Notes;

namespace HrvTools.Commands;

/// <summary>Saves a waveform as a CSV of time and value.</summary>
/// <remarks>
/// <para>The first column is the time in seconds from the first sample. The second is headed with the channel's name,
/// or with ECG or PPG where that name would not tell. A missing sample is an empty cell.</para>
/// <para>Comment lines above them keep the rate, the unit, the start, the markers and the tags, so Import-HrvSignal
/// brings back the same signal. The file's other ECG leads and its belt, which shape the results too, follow in
/// columns of their own. To save one lead, name it in Import-HrvSignal -Channel.</para>
/// </remarks>
/// <example><code>New-HrvSignal -Signal Ppg | Export-HrvSignal pulse.csv</code>A recording to try things on.</example>
[Cmdlet(VerbsData.Export, "HrvSignal", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportHrvSignalCommand : ExportCmdlet
{
    private protected override FileKind OwnKind => FileKind.Signal;

    private protected override (string Format, string[] WrongEndings) Output =>
        ("CSV", [".xlsx", ".xls", ".edf", ".bdf", ".acq", ".hea", ".mat", ".gz", ".zip"]);

    private protected override bool TakesResults => false;

    private protected override bool TakesSignals => true;

    private protected override void ProcessFile(string path, Job job) =>
        job.Emit(Hinting("Import-HrvSignal", () => Recording.Open(path, new(), job.Workers).Signal()));

    private protected override void Process(RRSeries series, Job job) =>
        job.Emit(
            series.Source.Waveform
                ?? throw HrvError.InvalidInput.Because(
                    "It is a series with no waveform. Export-RRSeries saves it, and New-HrvSignal draws one for it."
                ),
            null
        );

    private protected override Action<Stream> Compose(List<object> items, Job job) =>
        items is [HrvSignal only]
            ? SafeFile.Text(writer =>
            {
                var notes = new NoteList();
                SignalCsv.Write(writer, only, notes, job.Workers);
                job.Tell(notes);
            })
            : throw HrvError.InvalidInput.Because(
                $"A file holds one signal, and {items.Count} were given. Write a file for each."
            );
}
