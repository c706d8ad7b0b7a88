using HrvTools.Hosting;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Steps;

namespace HrvTools.Commands;

/// <summary>
/// Takes part of a series: by beats, by time, by beat label, by rhythm, or its most stationary window.
/// </summary>
/// <remarks>
/// <para>The parameters can be combined, and apply in this order: -Start or -From, with -End, -To or -Duration;
/// -Regular; -Normal; -Skip with -First or -Last; -MostStationary.</para>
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
    private StudyEvent? clockTimes;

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

    /// <summary>Where to stop, counted as -Start is.</summary>
    [Parameter]
    [Duration]
    public TimeSpan? End { get; set; }

    /// <summary>Where to begin by the file's own clock: a time of day such as 23:00, or a date and a time.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? From { get; set; }

    /// <summary>Where to stop by the file's own clock. A time of day before -From is on the next day.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? To { get; set; }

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

    /// <summary>Leaves out the stretches that Get-IrregularRhythm lists, and marks the gaps.</summary>
    [Parameter]
    public SwitchParameter Regular { get; set; }

    private void PrepareTimes()
    {
        object?[] ends = [Duration, End, To];
        HrvException.RequireParameter(ends.Count(end => end is not null) <= 1, "Give one of -Duration, -End and -To.");
        HrvException.RequireParameter(End is null || End > (Start ?? TimeSpan.Zero), "-End must be after -Start.");
        if ((From ?? To) is not null)
        {
            HrvException.RequireParameter((Start ?? End) is null, "-From and -To cannot go with -Start or -End.");
            clockTimes = new(
                "the time asked for",
                ClockInput.Read(From, nameof(From)),
                ClockInput.Read(To, nameof(To)),
                Duration?.TotalSeconds
            );
        }
    }

    private protected override void Prepare()
    {
        PrepareTimes();
        HrvException.RequireParameter(First is null || Last is null, "Give -First or -Last, not both.");
        HrvException.RequireParameter(Duration != TimeSpan.Zero, "-Duration must be longer than zero.");
        HrvException.RequireParameter(
            Lags is null || Lags < MostStationary,
            "-Lags goes with -MostStationary, and must be less than it."
        );
        HrvException.RequireParameter(
            string.Concat(NormalLabel ?? []).All(Beat.Labels.Contains),
            $"-NormalLabel takes beat symbols from {Beat.Labels}."
        );
    }

    private protected override void Process(RRSeries series, Job job)
    {
        var notes = new NoteList();
        if (clockTimes is not null)
        {
            series = EventSelection.ByClock(series, clockTimes, notes);
        }
        else if ((Start ?? Duration ?? End) is not null)
        {
            var start = Start ?? TimeSpan.Zero;
            series = SeriesSelection.ByTime(series, start.TotalSeconds, (Duration ?? End - start)?.TotalSeconds, notes);
        }

        if (Regular)
        {
            series = SeriesSelection.Regular(series, notes);
        }

        if (Normal || NormalLabel is not null)
        {
            series = SeriesSelection.Normal(
                series,
                NormalLabel is null ? Beat.NormalLabels : string.Concat(NormalLabel),
                notes
            );
        }

        if (Skip > 0 || (First ?? Last) is not null)
        {
            series = SeriesSelection.ByBeats(series, Skip, First, Last, notes);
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

        job.Emit(series.WithNotes(notes));
    }
}
