using HrvTools.Analyses.Breathing;
using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>Estimates the breathing rate, and how far breathing swings the intervals.</summary>
/// <remarks>
/// <para>Reads the breathing from the intervals, or from the heights of the R waves if the beats were found in an ECG.
/// It finds slow breathing too, as in meditation, and needs about a minute of a person's beats. Repair artefacts
/// first.</para>
/// <para>BreathingRate is in breaths a minute: the median of the sliding windows in which breathing stands out.
/// BreathingClarity is the percentage of such windows. Below 50 the rate is uncertain, and below 30 it is null. Rsa is
/// respiratory sinus arrhythmia: the intervals' mean swing within a breath, from trough to crest, in ms. Source is
/// Intervals or Ecg. WindowSeconds is the length of a window, which the population sets.</para>
/// <para>The method is our own: it follows the peak of a sliding Lomb-Scargle spectrum.</para>
/// </remarks>
/// <example><code>Repair-RRSeries rest.txt | Get-HrvBreathing</code>The rate and the swing.</example>
/// <example>
/// <code>Get-HrvBreathing rest.txt | Export-HrvPlot breathing.svg</code>
/// The rate over time, against the HF band.
/// </example>
[Cmdlet(VerbsCommon.Get, "HrvBreathing", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(BreathingResult))]
public sealed class GetHrvBreathingCommand : AnalysisCmdlet
{
    internal override AnalysisOptions ReadOptions() => new BreathingOptions();
}
