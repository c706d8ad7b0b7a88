using HrvTools.Formats;
using HrvTools.Import;

namespace HrvTools.Commands;

/// <summary>Opens one channel of a waveform: an ECG or a pulse wave.</summary>
/// <remarks>
/// <para>It reads WFDB, EDF and BDF, Biopac's AcqKnowledge, ISHNE, Apple Watch ECGs, Polar Sensor Logger, Empatica's
/// BVP, and text. The samples stay in the file until Find-HeartBeat, a chart or ToArray() needs them.</para>
/// <para>It takes the first channel that is named like an ECG, else like a pulse wave, or lists the choices. It never
/// guesses a rate. Missing samples and jumps of the clock become gaps.</para>
/// </remarks>
/// <example><code>Import-HrvSignal ecg.csv | Find-HeartBeat</code>Opens a recording and finds its beats.</example>
[Cmdlet(VerbsData.Import, "HrvSignal", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(HrvSignal))]
public sealed class ImportHrvSignalCommand : FileCmdlet
{
    /// <summary>Samples a second, in Hz, for a file that does not state its rate.</summary>
    [Parameter]
    public double? SampleRate { get; set; }

    private protected override ImportOptions ReadOptions() => new() { SampleRate = SampleRate };

    private protected override void ProcessFile(string path, Job job)
    {
        var signal = Recording.Open(path, Options, job.Workers).Signal();
        job.MainFile = signal.Info.Source.MainFile;
        job.Emit(signal.With(Completed(signal.Info)));
    }
}
