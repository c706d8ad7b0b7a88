using HrvTools.Beats;
using HrvTools.Formats;
using HrvTools.Hosting;
using HrvTools.Import;
using HrvTools.Series.Info;
using HrvTools.Series.Signals;

namespace HrvTools.Commands;

/// <summary>Finds and labels the beats of an ECG or a pulse wave.</summary>
/// <remarks>
/// <para>It takes a signal from Import-HrvSignal, a file, or samples as numbers with -SampleRate. The waveform may be
/// in any unit and either way up, and may have hum and drift.</para>
/// <para>The result is an ordinary series whose times count from the first sample. Each beat is labelled N (normal), V
/// (of another shape, as a ventricular beat is), S (of the usual shape, but early) or Q (unclear). What cannot be read
/// becomes a gap, and UsablePercent says how much is left. The labels are for research, not for diagnosis.</para>
/// <para>The finder is our own. Its test of quality adapts that of Orphanidou et al. (IEEE J Biomed Health Inform
/// 19:832, 2015). Its labels were trained on PhysioNet's records (Goldberger et al., Circulation 101:e215, 2000).
/// </para>
/// </remarks>
/// <example><code>Find-HeartBeat ecg.csv | Repair-RRSeries | Get-HrvTimeDomain</code>From an ECG to RMSSD.</example>
/// <example>
/// <code>Find-HeartBeat ecg.csv | Export-HrvPlot strip.svg -Start 60 -Duration 10</code>
/// Shows ten seconds with their beats.
/// </example>
[Cmdlet(VerbsCommon.Find, "HeartBeat", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(RRSeries))]
public sealed class FindHeartBeatCommand : SeriesCmdlet
{
    private ImportOptions options = new();
    private CommandText? command;

    /// <summary>The channel of a file, by name or by number from 1.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Channel { get; set; }

    /// <summary>Samples a second, in Hz, for numbers or a file that does not state its rate.</summary>
    [Parameter]
    public double? SampleRate { get; set; }

    /// <summary>
    /// Whether it is an ECG or a pulse wave. By default its channel's name decides, or else its shape.
    /// </summary>
    [Parameter]
    public SignalKind Signal { get; set; }

    /// <summary>Whose heart it is, which says how fast it can beat and how narrow a beat is.</summary>
    [Parameter]
    public Population Population { get; set; }

    private protected override void Prepare()
    {
        command = new(this);
        options = new ImportOptions
        {
            Channel = Channel,
            SampleRate = SampleRate,
            Signal = Signal,
            Population = IsBound(nameof(Population)) ? Population : null,
        }.Validated();
    }

    private protected override void Process(HrvSignal signal, Job job)
    {
        var isOtherChannel = Channel is not null && !signal.Channel.Equals(Channel, StringComparison.OrdinalIgnoreCase);
        HrvException.RequireParameter(
            !isOtherChannel && (SampleRate ?? signal.SampleRate) == signal.SampleRate,
            "A signal has its channel and rate already. Give -Channel and -SampleRate to Import-HrvSignal."
        );
        var info = command!.Apply(signal.Info) with { Population = options.Population ?? signal.Population };
        var chosen = signal.With(info, Signal == SignalKind.Auto ? null : Signal);
        job.Emit(BeatFinder.Find(chosen, job.Workers));
    }

    private protected override void ProcessFile(string path, Job job)
    {
        var signal = Recording.Open(path, options, job.Workers).Signal();
        job.MainFile = signal.Info.Source.MainFile;
        job.Emit(BeatFinder.Find(signal.With(command!.Apply(signal.Info)), job.Workers));
    }

    private protected override void ProcessNumbers(double[] numbers, Job job) =>
        ProcessSamples(numbers, new(NumbersName, "from numbers"), job);

    private protected override void Process(RRSeries series, Job job)
    {
        if (series is not { Kind: SeriesKind.Signal, Gaps: 0 })
        {
            throw HrvError.InvalidInput.Because(
                "It is a series of beats already, or has gaps. Give a waveform, as from Import-HrvSignal."
            );
        }

        ProcessSamples(series.ToArray(), series.Info, job);
    }

    private void ProcessSamples(double[] samples, RecordingInfo info, Job job)
    {
        var rate = SampleRate
            ?? throw HrvError.AmbiguousInput.Because(
                "Numbers do not say how fast they were sampled. Give -SampleRate."
            );
        Process(new HrvSignal(info, Channel ?? "", Signal, "", SampleSource.Of(samples, rate)), job);
    }
}
