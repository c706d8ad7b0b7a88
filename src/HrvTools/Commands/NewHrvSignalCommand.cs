using HrvTools.Synthesis;

namespace HrvTools.Commands;

/// <summary>Makes a synthetic ECG or pulse wave whose beats are known.</summary>
/// <remarks>
/// <para>It draws a beat at each beat of a series, or of a five-minute heart if none is given. The first peak lies one
/// second after the first sample, so for a series from New-RRSeries every R peak, or top of a pulse, lies exactly at
/// its time in GetTimes() plus one second. One more second follows the last.</para>
/// <para>Beats labelled V are wide in an ECG and weak in a pulse wave, and gaps become missing samples. An ordinary
/// beat is 1 high. One seed always gives one signal, and its samples are made only as they are read.</para>
/// </remarks>
/// <example>
/// <code>New-RRSeries -Beats 300 -Ectopic 3 | New-HrvSignal -Noise 0.02 -Drift 0.2 | Export-HrvPlot strip.svg</code>
/// An ECG with three ventricular beats.
/// </example>
/// <example><code>New-HrvSignal -Population Mouse -SampleRate 2000</code>Five minutes of a mouse.</example>
[Cmdlet(VerbsCommon.New, "HrvSignal")]
[OutputType(typeof(HrvSignal))]
public sealed class NewHrvSignalCommand : InputCmdlet
{
    private static readonly WaveformOptions Defaults = new();

    private WaveformOptions options = Defaults;

    /// <summary>The beats: series, results, files, or intervals in ms or s.</summary>
    [Parameter(Position = 0, ValueFromPipeline = true)]
    public object? InputObject { get; set; }

    /// <summary>Samples a second, in Hz.</summary>
    [Parameter]
    public double SampleRate { get; set; } = Defaults.SampleRate;

    /// <summary>Ecg, or Ppg for a pulse wave.</summary>
    [Parameter]
    public SignalKind Signal { get; set; } = Defaults.Signal;

    /// <summary>Whose heart it is, which sets the widths of the waves. The default is that of the series.</summary>
    [Parameter]
    public Population? Population { get; set; }

    /// <summary>The standard deviation of white noise.</summary>
    [Parameter]
    public double Noise { get; set; }

    /// <summary>The amplitude of mains hum at 50 Hz.</summary>
    [Parameter]
    public double Hum { get; set; }

    /// <summary>How far the baseline wanders either way.</summary>
    [Parameter]
    public double Drift { get; set; }

    /// <summary>The seed.</summary>
    [Parameter]
    public int Seed { get; set; } = Defaults.Seed;

    private protected override void Prepare() =>
        options = new WaveformOptions
        {
            SampleRate = SampleRate,
            Signal = Signal,
            Population = Population,
            Noise = Noise,
            Hum = Hum,
            Drift = Drift,
            Seed = Seed,
        }.Validated();

    private protected override void Receive()
    {
        if (MyInvocation.ExpectingInput || IsBound(nameof(InputObject)))
        {
            Accept(InputObject);
        }
        else
        {
            Enqueue("Synthetic", null, job => Process(WaveformSynthesizer.DefaultHeart(options, job.Workers), job));
        }
    }

    private protected override void Process(RRSeries series, Job job) =>
        job.Emit(WaveformSynthesizer.Create(series, options));
}
