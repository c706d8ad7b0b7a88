using HrvTools.Hosting;
using HrvTools.Series;
using HrvTools.Steps;

namespace HrvTools.Commands;

/// <summary>Cuts a series into windows, by beats or by time.</summary>
/// <remarks>
/// <para>Each window is a series, tagged with Window (its number, from 1) and WindowStart (seconds from the series'
/// start). Windows of a window also get ParentWindow. A -Step shorter than the window makes them overlap. What is left
/// after the last whole window is dropped, unless you give -IncludePartial.</para>
/// </remarks>
/// <example>
/// <code>Split-RRSeries rest.txt -Beats 500 -Step 250 | Get-AlphaC</code>
/// AlphaC over half-overlapping windows.
/// </example>
/// <example>
/// <code>Split-RRSeries rest.txt -Duration 00:02:00 -Step 00:00:05 | Get-Dfa | Export-Csv alpha1.csv</code>
/// The running DFA alpha 1.
/// </example>
[Cmdlet(VerbsCommon.Split, "RRSeries", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(RRSeries))]
public sealed class SplitRRSeriesCommand : SeriesCmdlet
{
    private double step;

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

    private protected override void Prepare()
    {
        HrvException.RequireParameter(Beats is null != Duration is null, "Give either -Beats or -Duration.");
        if (Beats is null)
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
        var warnings = new WarningList();
        var windows = Beats is { } beats
            ? SeriesSelection.SplitByBeats(series, beats, (int)step, IncludePartial)
            : SeriesSelection.SplitByTime(series, Duration!.Value.TotalSeconds, step, IncludePartial, warnings);
        foreach (var window in windows)
        {
            job.Workers.ThrowIfStopped();
            job.Emit(window);
        }

        job.Warn(warnings);
    }
}
