using HrvTools.Formats.Named;
using HrvTools.Hosting;
using HrvTools.Series.Notes;
using HrvTools.Steps;

namespace HrvTools.Commands;

/// <summary>Cuts a series into windows by beats or by time, into events, or into stages of sleep.</summary>
/// <remarks>
/// <para>Each window is a series, tagged with Window (its number, from 1) and WindowStart (seconds from the series'
/// start). Windows of a window also get ParentWindow. A -Step shorter than the window makes them overlap. What is left
/// after the last whole window is dropped, unless you give -IncludePartial.</para>
/// <para>Each event is a series tagged Event. Its times count from the start of the recording, which may be before the
/// first beat. An event with no recording or no beats is reported, and one that is cut short says so in Notes.</para>
/// <para>With -Hypnogram, successive epochs of one stage make a bout, tagged Stage (W, N1, N2, N3 or R) and Bout. With
/// -Duration or -Beats too, each bout is cut into windows, and one too short for a window is passed over.</para>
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
/// <example>
/// <code>Split-RRSeries rest.txt -Hypnogram W, W, N1, N2, N2, N2, N2, R, R -Duration 60 | Get-HrvTimeDomain</code>
/// One row for each minute that lies within one stage.
/// </example>
[Cmdlet(VerbsCommon.Split, "RRSeries", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(RRSeries))]
public sealed class SplitRRSeriesCommand : SeriesCmdlet
{
    private double step;

    private EventTable? events;
    private MarkerPairs? pairs;
    private Hypnogram? stages;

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
    /// Takes the events from the file, as Get-HrvMarker lists them. One that has no length lasts until the next.
    /// </summary>
    [Parameter]
    public SwitchParameter Marker { get; set; }

    /// <summary>
    /// A regular expression for the markers, or the rows of -Event, that start an event. Its group Event names the
    /// event, and other named groups become tags. With no -EndMarker, one that has no length of its own lasts
    /// until the next that matches.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? StartMarker { get; set; }

    /// <summary>
    /// A regular expression for the markers that end an event. The named groups that it shares with -StartMarker must
    /// agree. A marker with no partner is reported.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? EndMarker { get; set; }

    /// <summary>
    /// The stages of sleep: an EDF+ hypnogram, WFDB's notes, a list or a table of epochs, or the word Own for each
    /// recording's own annotations.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public object? Hypnogram { get; set; }

    /// <summary>The length of an epoch in a -Hypnogram that gives no times. The default is 30 s.</summary>
    [Parameter]
    [Duration]
    public TimeSpan Epoch { get; set; } = TimeSpan.FromSeconds(30);

    private bool ByEvent => Event is not null || Marker || StartMarker is not null;

    private bool ByWindow => Beats is not null || Duration is not null;

    private protected override void Prepare()
    {
        bool[] ways =
        [
            Beats is not null,
            Duration is not null,
            Event is not null,
            Marker || (ByEvent && Event is null),
            Hypnogram is not null && !ByWindow,
        ];
        HrvException.RequireParameter(
            ways.Count(given => given) == 1,
            "Give either -Beats or -Duration, or -Event or -Marker, or -Hypnogram."
        );
        HrvException.RequireParameter(
            ByWindow || (Step is null && !IncludePartial),
            "-Step and -IncludePartial go with -Beats or -Duration."
        );
        HrvException.RequireParameter(
            EndMarker is null || StartMarker is not null,
            "-EndMarker goes with -StartMarker."
        );
        HrvException.RequireParameter(
            !IsBound(nameof(Epoch)) || (Hypnogram is not null && Epoch > TimeSpan.Zero),
            "-Epoch goes with -Hypnogram, and is longer than zero."
        );
        pairs = StartMarker is null
            ? null
            : new(
                Pattern.Of(MarkerPairs.WithWholeNumbers(StartMarker), nameof(StartMarker)),
                EndMarker is null ? null : Pattern.Of(MarkerPairs.WithWholeNumbers(EndMarker), nameof(EndMarker))
            );
        events = Event is null
            ? null
            : TableParameter.Read(this, nameof(Event), EventTable.StartHeaders, table => new EventTable(
                table,
                pairs is not null
            ));
        stages = Hypnogram is null ? null : ReadHypnogram();
        if (Duration is not null)
        {
            step = DurationAttribute.Read(Step ?? Duration).TotalSeconds;
            HrvException.RequireParameter(
                step > 0 && Duration > TimeSpan.Zero,
                "-Duration and -Step must be longer than zero."
            );
        }
        else if (Beats is not null)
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
        else if (stages is not null)
        {
            EmitStages(series, stages, job);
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

    private Hypnogram ReadHypnogram() =>
        NumberInput.Unwrap(Hypnogram) is string word && word.Equals("Own", StringComparison.OrdinalIgnoreCase)
            ? Formats.Named.Hypnogram.Own
            : TableParameter.Read(
                this,
                nameof(Hypnogram),
                file => file.Hypnogram(Epoch.TotalSeconds),
                items =>
                    items.TrueForAll(item => NumberInput.Unwrap(item) is null or string or ValueType)
                        ? Formats.Named.Hypnogram.OfList(items.ConvertAll(TableParameter.Text), Epoch.TotalSeconds)
                        : Formats.Named.Hypnogram.OfTable(TableParameter.FromObjects(items), Epoch.TotalSeconds)
            );

    private void EmitStages(RRSeries series, Hypnogram hypnogram, Job job)
    {
        var notes = new NoteList();
        var epochs = hypnogram.For(series, notes);
        var bouts = SleepBouts
            .Of(series.WithNotes(notes), epochs)
            .FindAll(bout =>
                IncludePartial
                || (bout.Beats >= (Beats ?? 0) && SeriesSelection.Lasts(bout, Duration?.TotalSeconds ?? 0))
            );
        if (bouts.Count == 0)
        {
            throw HrvError.TooShort.Because(
                "No stage lasts as long as one window. Take shorter ones, or give -IncludePartial."
            );
        }

        bouts.ForEach(ByWindow ? bout => EmitWindows(bout, job) : job.Emit);
    }

    private void EmitEvents(RRSeries series, Job job)
    {
        NoteList notes = [],
            missed = [];
        var own = events?.For(series, notes) ?? EventSelection.Markers(series);
        own = pairs?.Of(events is null ? [.. own.OrderBy(marker => marker.Start!.Seconds)] : own, missed) ?? own;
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
