using System.Collections;
using HrvTools.Hosting;
using HrvTools.Synthesis;

namespace HrvTools.Commands;

/// <summary>Makes a synthetic series whose properties are known.</summary>
/// <remarks>
/// <para>Heart is a plausible recording: breathing, a 0.1 Hz wave and a 1/f background, with artefacts if you ask. Fgn,
/// Fbm and Arfima are exact, by circulant embedding. Cascade is the binomial multifractal, Henon and Logistic are
/// chaotic maps, and PowerLaw is 1/f noise of any exponent.</para>
/// <para>Every model is shifted and scaled into intervals, so that every analysis takes it, unless you give -Raw. One
/// seed always gives one series. A parameter that the model does not use is refused.</para>
/// </remarks>
/// <example>
/// <code>New-RRSeries -Model Heart -Beats 2000 -BreathingRate 6 -BreathingAmplitude 80 | Get-AlphaC</code>
/// Slow, deep breathing.
/// </example>
/// <example>
/// <code>New-RRSeries -Model Fgn -Hurst 0.8 -Seed 7 | Get-Mfdfa</code>
/// A monofractal with a known exponent.
/// </example>
[Cmdlet(VerbsCommon.New, "RRSeries")]
[OutputType(typeof(RRSeries))]
public sealed class NewRRSeriesCommand : HrvCmdlet
{
    private static readonly SynthesisOptions Defaults = new();

    /// <summary>The process to draw from.</summary>
    [Parameter(Position = 0)]
    public SeriesModel Model { get; set; }

    /// <summary>The number of intervals, before each missed beat takes one away and each extra beat adds one.</summary>
    [Parameter(Position = 1)]
    [ValidateRange(2, RRSeries.MaxBeats)]
    public int Beats { get; set; } = Defaults.Beats;

    /// <summary>The seed.</summary>
    [Parameter]
    public int Seed { get; set; } = Defaults.Seed;

    /// <summary>The mean rate, in beats a minute.</summary>
    [Parameter]
    public double HeartRate { get; set; } = Defaults.HeartRate;

    /// <summary>
    /// The standard deviation, in ms. For Heart, that of the background; for a walk, that of its end.
    /// </summary>
    [Parameter]
    public double Deviation { get; set; } = Defaults.Deviation;

    /// <summary>Gives the process's own values, as a signal with no unit. Not for Heart.</summary>
    [Parameter]
    public SwitchParameter Raw { get; set; }

    /// <summary>Fgn and Fbm: the Hurst exponent, between 0 and 1.</summary>
    [Parameter]
    public double Hurst { get; set; } = Defaults.Hurst;

    /// <summary>
    /// Arfima: the order of integration, from -0.5 to below 1.5. AlphaC estimates it.
    /// Give this or -Hurst, which is D + 0.5.
    /// </summary>
    [Parameter]
    public double D { get; set; } = Defaults.D;

    /// <summary>Cascade: the share of the mass that goes to one half.</summary>
    [Parameter]
    public double Weight { get; set; } = Defaults.Weight;

    /// <summary>Logistic: the r in r x (1 - x).</summary>
    [Parameter]
    public double Growth { get; set; } = Defaults.Growth;

    /// <summary>PowerLaw, and the background of Heart: the b in 1/f^b.</summary>
    [Parameter]
    public double Exponent { get; set; } = Defaults.Exponent;

    /// <summary>Heart: breaths a minute.</summary>
    [Parameter]
    public double BreathingRate { get; set; } = Defaults.BreathingRate;

    /// <summary>Heart: how far breathing swings the intervals either way, in ms.</summary>
    [Parameter]
    public double BreathingAmplitude { get; set; } = Defaults.BreathingAmplitude;

    /// <summary>Heart: how many premature beats to plant, labelled V.</summary>
    [Parameter]
    [ValidateRange(0, RRSeries.MaxBeats)]
    public int Ectopic { get; set; }

    /// <summary>Heart: how many beats to leave out.</summary>
    [Parameter]
    [ValidateRange(0, RRSeries.MaxBeats)]
    public int Missed { get; set; }

    /// <summary>Heart: how many false beats to add, labelled Q.</summary>
    [Parameter]
    [ValidateRange(0, RRSeries.MaxBeats)]
    public int Extra { get; set; }

    /// <summary>The name of the series. The default is Synthetic and the model.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    /// <summary>Tags for the series, as a hashtable.</summary>
    [Parameter]
    public IDictionary? Tag { get; set; }

    private protected override void Conclude()
    {
        RefuseUnless(
            Model is SeriesModel.Fgn or SeriesModel.Fbm || (Model == SeriesModel.Arfima && !IsBound(nameof(D))),
            nameof(Hurst)
        );
        RefuseUnless(Model == SeriesModel.Arfima, nameof(D));
        RefuseUnless(Model == SeriesModel.Cascade, nameof(Weight));
        RefuseUnless(Model == SeriesModel.Logistic, nameof(Growth));
        RefuseUnless(Model is SeriesModel.Heart or SeriesModel.PowerLaw, nameof(Exponent));
        RefuseUnless(
            Model == SeriesModel.Heart,
            nameof(BreathingRate),
            nameof(BreathingAmplitude),
            nameof(Ectopic),
            nameof(Missed),
            nameof(Extra)
        );
        RefuseUnless(Model != SeriesModel.Heart, nameof(Raw));
        RefuseUnless(!Raw, nameof(HeartRate), nameof(Deviation));
        var tags = new TagParameters(Tag);
        var options = new SynthesisOptions
        {
            Model = Model,
            Beats = Beats,
            Seed = Seed,
            HeartRate = HeartRate,
            Deviation = Deviation,
            Raw = Raw,
            Hurst = Hurst,
            D = IsBound(nameof(Hurst)) ? Math.Round(Hurst - 0.5, 12) : D,
            Weight = Weight,
            Growth = Growth,
            Exponent = Exponent,
            BreathingRate = BreathingRate,
            BreathingAmplitude = BreathingAmplitude,
            Ectopic = Ectopic,
            Missed = Missed,
            Extra = Extra,
        }.Validated();
        Enqueue(Name ?? Model.ToString(), null, job =>
            job.Emit(tags.Apply(Synthesizer.Create(options, job.Workers, Name)))
        );
    }

    private void RefuseUnless(bool applies, params string[] parameters) =>
        Array.ForEach(parameters, parameter =>
            HrvException.RequireParameter(
                applies || !IsBound(parameter),
                $"-{parameter} would have no effect on -Model {Model} with these parameters."
            )
        );
}
