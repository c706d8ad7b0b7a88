using HrvTools.Hosting;
using HrvTools.Series;
using HrvTools.Steps;

namespace HrvTools.Commands;

/// <summary>Takes part of a series: by beats, by time, by beat label, or its most stationary window.</summary>
/// <remarks>
/// <para>The parameters can be combined, and apply in this order: -Start and -Duration; -Normal; -Skip with -First or
/// -Last; -MostStationary.</para>
/// <para>Times count from the series' start, which cleaning does not move. An interval belongs to the time in which it
/// ends.</para>
/// </remarks>
/// <example>
/// <code>Select-RRSeries rest.txt -MostStationary 1000 | Get-AlphaC</code>
/// AlphaC of the 1,000 beats with the steadiest mean.
/// </example>
/// <example>
/// <code>Select-RRSeries rest.txt -Start 00:01:00 -Duration 00:05:00</code>
/// Five minutes, after a minute to settle.
/// </example>
/// <example>
/// <code>New-RRSeries -Ectopic 5 | Select-RRSeries -Normal</code>
/// Keeps the intervals between two normal beats, and marks the gaps.
/// </example>
[Cmdlet(VerbsCommon.Select, "RRSeries", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(RRSeries))]
public sealed class SelectRRSeriesCommand : SeriesCmdlet
{
    /// <summary>How many intervals to take from the start.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? First { get; set; }

    /// <summary>How many intervals to take from the end.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? Last { get; set; }

    /// <summary>How many intervals to pass over at the start, or with -Last at the end.</summary>
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int Skip { get; set; }

    /// <summary>Where to begin, as hours:minutes:seconds or in seconds.</summary>
    [Parameter]
    [Duration]
    public TimeSpan? Start { get; set; }

    /// <summary>How long to go on, as hours:minutes:seconds or in seconds. The default is to the end.</summary>
    [Parameter]
    [Duration]
    public TimeSpan? Duration { get; set; }

    /// <summary>Takes the window of this many beats that has the least KPSS statistic.</summary>
    [Parameter]
    [ValidateRange(10, RRSeries.MaxBeats)]
    public int? MostStationary { get; set; }

    /// <summary>
    /// The lags of the KPSS statistic's long-run variance, in beats.
    /// The default is 4 (window / 100)^0.25, rounded down.
    /// </summary>
    [Parameter]
    [ValidateRange(0, RRSeries.MaxBeats)]
    public int? Lags { get; set; }

    /// <summary>
    /// Keeps only intervals with a normal beat at both ends, and of a length that this heart could have made.
    /// </summary>
    [Parameter]
    public SwitchParameter Normal { get; set; }

    /// <summary>
    /// The WFDB symbols that count as normal; case matters. Implies -Normal. The default is N, L, R and B: sinus beats,
    /// with or without bundle branch block.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? NormalLabel { get; set; }

    private protected override void Prepare()
    {
        HrvException.RequireParameter(First is null || Last is null, "Give -First or -Last, not both.");
        HrvException.RequireParameter(Duration != TimeSpan.Zero, "-Duration must be longer than zero.");
        HrvException.RequireParameter(
            Lags is null || Lags < MostStationary,
            "-Lags goes with -MostStationary, and must be less than it."
        );
        HrvException.RequireParameter(
            string.Concat(NormalLabel ?? []).All(BeatMark.BeatLabels.Contains),
            $"-NormalLabel takes beat symbols from {BeatMark.BeatLabels}."
        );
    }

    private protected override void Process(RRSeries series, Job job)
    {
        var warnings = new WarningList();
        if (Start is not null || Duration is not null)
        {
            series = SeriesSelection.ByTime(series, Start?.TotalSeconds ?? 0, Duration?.TotalSeconds, warnings);
        }

        if (Normal || NormalLabel is not null)
        {
            series = SeriesSelection.Normal(
                series,
                NormalLabel is null ? BeatMark.NormalLabels : string.Concat(NormalLabel),
                warnings
            );
        }

        if (Skip > 0 || (First ?? Last) is not null)
        {
            series = SeriesSelection.ByBeats(series, Skip, First, Last, warnings);
        }

        if (MostStationary is { } width)
        {
            series = SeriesSelection.MostStationary(
                series,
                width,
                Lags ?? Stationarity.DefaultLags(width),
                job.Workers
            );
        }

        job.Emit(series, warnings);
    }
}
