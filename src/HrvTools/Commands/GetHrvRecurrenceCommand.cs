using HrvTools.Analyses.Recurrence;
using HrvTools.Series.Results;

namespace HrvTools.Commands;

/// <summary>Measures how often, and for how long, a series comes back to patterns that it has had before.</summary>
/// <remarks>
/// <para>This is recurrence quantification with the definitions and defaults of Kubios. Every stretch of -Dimension
/// intervals is compared with every other, and two match when their Euclidean distance is within -Radius.</para>
/// <para>RecurrenceRate is the share of all pairs that match, in percent. A line is a run of two or more matches, in
/// which two stretches stay alike. Determinism is the share of the matches that lie on lines, in percent. MeanLine and
/// LongestLine are the lines' mean and greatest length in beats, and LineEntropy is the Shannon entropy of their
/// lengths in nats.</para>
/// <para>The matrix is never stored, so memory grows only with the length. The time grows with its square.</para>
/// <para>It follows Webber and Zbilut (J Appl Physiol 76:965, 1994). The definitions and defaults are Kubios's.</para>
/// </remarks>
/// <example><code>Repair-RRSeries rest.txt | Get-HrvRecurrence</code>The five indices.</example>
/// <example>
/// <code>Get-HrvRecurrence rest.txt -Radius 2 | Export-HrvPlot recurrence.svg</code>
/// The recurrence plot, with a stricter match.
/// </example>
[Cmdlet(VerbsCommon.Get, "HrvRecurrence", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(RecurrenceResult))]
public sealed class GetHrvRecurrenceCommand : AnalysisCmdlet
{
    private static readonly RecurrenceOptions Defaults = new();

    /// <summary>The number of intervals in a stretch. The default is 10.</summary>
    [Parameter]
    [ValidateRange(1, 50)]
    public int Dimension { get; set; } = Defaults.Dimension;

    /// <summary>The step between the intervals of a stretch, in beats. The default is 1.</summary>
    [Parameter]
    [ValidateRange(1, 1000)]
    public int Lag { get; set; } = Defaults.Lag;

    /// <summary>
    /// The distance within which two stretches match, in standard deviations of the series. The default is the square
    /// root of -Dimension.
    /// </summary>
    [Parameter]
    public double? Radius { get; set; }

    internal override AnalysisOptions ReadOptions() => new RecurrenceOptions(Dimension, Lag, Radius).Validated();
}
