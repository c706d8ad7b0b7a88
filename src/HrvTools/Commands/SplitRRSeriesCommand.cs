using HrvTools.Formats.Named;
using HrvTools.Hosting;
using HrvTools.Series.Notes;
using HrvTools.Steps;

namespace HrvTools.Commands;

/// <summary>Cuts a series into windows by beats or by time, or into events.</summary>
/// <remarks>
/// <para>Each window is a series, tagged with Window (its number, from 1) and WindowStart (seconds from the series'
/// start). Windows of a window also get ParentWindow. A -Step shorter than the window makes them overlap. What is left
/// after the last whole window is dropped, unless you give -IncludePartial.</para>
/// <para>Each event is a series tagged Event. Its times count from the start of the recording, which may be before the
/// first beat. An event with no recording or no beats is reported, and one that is cut short says so in Notes.</para>
/// </remarks>
/// <example>
/// <code>Split-RRSeries rest.txt -Beats 500 -Step 250 | Get-AlphaC</code>
/// AlphaC over half-overlapping windows.
/// </example>
/// <example>
/// <code>Split-RRSeries rest.txt -Duration 00:02:00 -Step 00:00:05 | Get-Dfa | Export-Csv alpha1.csv</code>
/// The running DFA alpha 1.
/// </example>
/// <example>
/// <code>Split-RRSeries rest.txt -Event @{ Event = 'Rest'; Start = 0; End = 300 },
/// @{ Event = 'Task'; Start = '0:06:00'; Duration = 300 } | Get-HrvTimeDomain</code>
/// One row a condition. -Event takes a CSV or a workbook too.
/// </example>
[Cmdlet(VerbsCommon.Split, "RRSeries", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(RRSeries))]
public sealed class SplitRRSeriesCommand : SeriesCmdlet
{
    private double step;

    private EventTable? events;

    /// <summary>The length of a window, in beats.</summary>
    [Parameter]
    [ValidateRange(1, RRSeries.MaxBeats)]
    public int? Beats { get; set; }

    /// <summary>The length of a window, as hours:minutes:seconds or in seconds.</summary>
    [Parameter]
    [Duration]
    public TimeSpan? Duration { get; set; }

    /// <summary>
    /// How far each window starts after the last: beats with -Beats, a time with -Duration.
    /// The default is the window's length.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public object? Step { get; set; }

    /// <summary>Keeps a last window that is not whole.</summary>
    [Parameter]
    public SwitchParameter IncludePartial { get; set; }

    /// <summary>
    /// A CSV, a workbook, objects or hashtables with Event, Start, and End or Duration. Rows match a series by the
    /// columns that are also its tags or its Name, and the other columns become tags.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public object? Event { get; set; }

    /// <summary>
    /// Takes the events from the file: EDF+ annotations, Biopac markers, Empatica tags or FIT laps. One that has no
    /// length lasts until the next.
    /// </summary>
    [Parameter]
    public SwitchParameter Marker { get; set; }

    private bool ByEvent => Event is not null || Marker;

    private protected override void Prepare()
    {
        bool[] ways = [Beats is not null, Duration is not null, Event is not null, Marker];
        HrvException.RequireParameter(
            ways.Count(given => given) == 1,
            "Give either -Beats or -Duration, or -Event or -Marker."
        );
        if (ByEvent)
        {
            HrvException.RequireParameter(
                Step is null && !IncludePartial,
                "-Step and -IncludePartial go with -Beats or -Duration."
            );
            events = Marker
                ? null
                : TableParameter.Read(this, nameof(Event), EventTable.StartHeaders, table => new EventTable(table));
        }
        else if (Beats is null)
        {
            step = DurationAttribute.Read(Step ?? Duration).TotalSeconds;
            HrvException.RequireParameter(
                step > 0 && Duration > TimeSpan.Zero,
                "-Duration and -Step must be longer than zero."
            );
        }
        else
        {
            HrvException.RequireParameter(
                NumberInput.TryRead(Step ?? Beats, out step) && step is >= 1 and <= int.MaxValue && step % 1 == 0,
                "With -Beats, -Step is a whole number of beats from 1."
            );
        }
    }

    private protected override void Process(RRSeries series, Job job)
    {
        if (ByEvent)
        {
            EmitEvents(series, job);
        }
        else
        {
            EmitWindows(series, job);
        }
    }

    private protected override void Conclude()
    {
        base.Conclude();
        Drain(0);
        if (events?.Unmatched is { } rows)
        {
            WriteWarning($"These events have no recording: {rows}.");
        }
    }

    private void EmitEvents(RRSeries series, Job job)
    {
        NoteList notes = [],
            missed = [];
        var own = events?.For(series, notes) ?? EventSelection.Markers(series);
        foreach (var part in EventSelection.Split(series.WithNotes(notes), own, missed))
        {
            job.Workers.ThrowIfStopped();
            job.Emit(part);
        }

        job.Tell(missed, Subject.Of(series));
    }

    private void EmitWindows(RRSeries series, Job job)
    {
        var notes = new NoteList();
        var windows = Beats is { } beats
            ? SeriesSelection.SplitByBeats(series, beats, (int)step, IncludePartial)
            : SeriesSelection.SplitByTime(series, Duration!.Value.TotalSeconds, step, IncludePartial, notes);
        foreach (var window in windows)
        {
            job.Workers.ThrowIfStopped();
            job.Emit(window);
        }

        job.Tell(notes, Subject.Of(series));
    }
}
