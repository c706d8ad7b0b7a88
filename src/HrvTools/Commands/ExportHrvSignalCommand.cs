using HrvTools.Formats.Export;
using HrvTools.Import;
using HrvTools.Series;

namespace HrvTools.Commands;

/// <summary>Saves a waveform as a CSV of time and value.</summary>
/// <remarks>
/// <para>The first column is the time in seconds from the first sample. The second is headed with the channel's name,
/// or with ECG or PPG where that name would not tell. A missing sample is an empty cell.</para>
/// <para>Import-HrvSignal brings back the rate and every sample. The unit, the start and the tags are not kept.</para>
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

    private protected override void ProcessFile(string path, Job job)
    {
        var warnings = new WarningList();
        var signal = SignalImporter.Read(path, new(), warnings, job.Workers);
        job.Warn(warnings);
        job.Emit(signal, null);
    }

    private protected override void Process(RRSeries series, Job job) =>
        job.Emit(
            series.Info.Waveform
                ?? throw new HrvException(
                    HrvError.InvalidInput,
                    "It is a series with no waveform. Export-RRSeries saves it, and New-HrvSignal draws one for it."
                ),
            null
        );

    private protected override Action<TextWriter> Compose(List<object> items, Job job) =>
        items is [HrvSignal only]
            ? writer => SignalWriter.WriteCsv(writer, only, job.Workers)
            : throw new HrvException(
                HrvError.InvalidInput,
                $"A file holds one signal, and {items.Count} were given. Write a file for each."
            );
}
