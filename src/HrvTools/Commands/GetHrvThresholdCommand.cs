using HrvTools.Analyses.Threshold;
using HrvTools.Hosting;
using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>Estimates the aerobic and anaerobic thresholds of a ramp test from a running DFA alpha 1.</summary>
/// <remarks>
/// <para>Gives the heart rates at which alpha 1 falls through 0.75 and 0.5. Only the rise to the highest heart rate is
/// used, so a warm-up and a cool-down can stay in the recording.</para>
/// <para>Nothing is extrapolated: a level that alpha 1 does not clearly cross is null, and Notes says why.
/// Artefacts pull alpha 1 towards 0.5, so repair them first.</para>
/// <para>It follows Rogers et al. (Front Physiol 11:596567, 2021). A rule of our own finds each crossing, and nothing
/// is extrapolated.</para>
/// </remarks>
/// <example><code>Repair-RRSeries ramp.txt | Get-HrvThreshold</code>Both thresholds.</example>
/// <example>
/// <code>Get-HrvThreshold ramp.txt -Window 90 | Export-HrvPlot thresholds.svg</code>
/// Alpha 1 against the heart rate, from shorter windows.
/// </example>
[Cmdlet(VerbsCommon.Get, "HrvThreshold", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(ThresholdResult))]
public sealed class GetHrvThresholdCommand : AnalysisCmdlet
{
    /// <summary>
    /// The length of the sliding window, as hours:minutes:seconds or in seconds. The default is 120 seconds.
    /// </summary>
    [Parameter]
    [Duration]
    public TimeSpan? Window { get; set; }

    internal override AnalysisOptions ReadOptions() =>
        Window is { } window ? new ThresholdOptions(window.TotalSeconds).Validated() : new ThresholdOptions();
}
