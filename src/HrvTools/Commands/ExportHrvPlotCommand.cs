using HrvTools.Formats.Export;
using HrvTools.Hosting;
using HrvTools.Reporting.Charts;
using HrvTools.Reporting.Print;
using HrvTools.Series.Notes;
using HrvTools.Studies.Rows;

namespace HrvTools.Commands;

/// <summary>Draws waveforms, series, results or statistics as a chart, in SVG, PNG or PDF.</summary>
/// <remarks>
/// <para>Picks the natural chart for its input; -Kind gives the others. If the chart needs an analysis that the input
/// lacks, it is run with its defaults. Several inputs overlay with a legend, and results of windows from Split-RRSeries
/// become an index over time. Recordings with dates, and the rows of Get-HrvTrend, go on a date axis.</para>
/// <para>The ending of -Path chooses the format. It needs no display, no installed font and no native library. The
/// colours are safe for colour-blind readers.</para>
/// </remarks>
/// <example><code>Get-Mfdfa rest.txt | Export-HrvPlot spectrum.svg</code>The singularity spectrum.</example>
/// <example>
/// <code>Import-RRSeries chi/* -NamePattern '\.(?&lt;State&gt;pre|med)' | Get-AlphaC |
/// Export-HrvPlot alphac.svg -ColorBy State</code>
/// Before and during meditation, in two colours.
/// </example>
/// <example>
/// <code>Import-RRSeries chi/* -NamePattern '\.(?&lt;State&gt;pre|med)' | Convert-RRSeries -Difference |
/// Export-HrvPlot scales.svg -Kind Multiscale -ColorBy State -GroupMean</code>
/// Each state's mean exponent against the scale, with its confidence band.
/// </example>
/// <example>
/// <code>Import-Csv rows.csv | Get-HrvSummary Rmssd -GroupBy State | Export-HrvPlot means.png -Dpi 600 -Title ''</code>
/// Means with their intervals, for a journal.
/// </example>
/// <example>
/// <code>Split-RRSeries rest.txt -Duration 120 -Step 30 | Get-HrvTimeDomain |
/// Export-HrvPlot rate.svg -Property MeanHR</code>
/// An index over time.
/// </example>
/// <example>
/// <code>Import-HrvSignal ecg.csv | Export-HrvPlot strip.svg -Start 60 -Duration 8</code>
/// Eight seconds of an ECG. A series from Find-HeartBeat adds its beats and their labels.
/// </example>
[Cmdlet(VerbsData.Export, "HrvPlot", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportHrvPlotCommand : ExportCmdlet
{
    /// <summary>The chart to draw.</summary>
    [Parameter]
    public ChartKind Kind { get; set; }

    /// <summary>A tag whose values choose the colours. The default is a colour for each input.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(TagCompleter))]
    [Alias("GroupBy")]
    public string? ColorBy { get; set; }

    /// <summary>
    /// Draws the mean curve of each value of -ColorBy, with its 95% confidence band. Multiscale does so by default.
    /// </summary>
    [Parameter]
    public SwitchParameter GroupMean { get; set; }

    /// <summary>The index or column to follow over time, or the one to draw among several comparisons.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(IndexCompleter))]
    public string? Property { get; set; }

    /// <summary>
    /// Where a strip begins, from the waveform's first sample, as hours:minutes:seconds or in seconds.
    /// </summary>
    [Parameter]
    [Duration]
    public TimeSpan? Start { get; set; }

    /// <summary>How long a strip lasts, as hours:minutes:seconds or in seconds. The default is 10 seconds.</summary>
    [Parameter]
    [Duration]
    public TimeSpan? Duration { get; set; }

    /// <summary>Writes the p-values above the chart: Holm's for each pair of groups, or that of each effect.</summary>
    [Parameter]
    public SwitchParameter ShowPValue { get; set; }

    /// <summary>The title. An empty one leaves it out, as journals like.</summary>
    [Parameter]
    public string? Title { get; set; }

    /// <summary>The width, in pixels of 1/96 inch. A column of 90 mm is 340 of them.</summary>
    [Parameter]
    [ValidateRange(320, 10000)]
    public int Width { get; set; } = Svg.DefaultWidth;

    /// <summary>The height, in pixels. Comparisons of several properties get a panel of this height each.</summary>
    [Parameter]
    [ValidateRange(260, 10000)]
    public int Height { get; set; } = Svg.DefaultHeight;

    /// <summary>The resolution of a PNG, in dots an inch. It changes neither the layout nor the printed size.</summary>
    [Parameter]
    [ValidateRange(48, 2400)]
    public int Dpi { get; set; } = ChartFile.DefaultDpi;

    private protected override FileKind OwnKind => FileKind.Chart;

    private protected override (string Format, string[] WrongEndings) Output =>
        ("SVG, PNG or PDF", [".jpg", ".jpeg", ".tif", ".tiff", ".eps"]);

    private protected override bool TakesSignals => true;

    private protected override void CheckParameters()
    {
        HrvException.RequireParameter(
            !IsBound(nameof(Dpi)) || ChartFile.IsPng(Path),
            "-Dpi goes with a .png. SVG and PDF are sharp at any size."
        );
        HrvException.RequireParameter(!GroupMean || ColorBy is not null, "-GroupMean needs -ColorBy, to make groups.");
        HrvException.RequireParameter(Duration != TimeSpan.Zero, "-Duration must be longer than zero.");
        HrvException.RequireParameter(
            (Start ?? Duration) is null || Kind is ChartKind.Auto or ChartKind.Strip,
            $"-Start and -Duration go with a Strip. For part of a {Kind} chart, use Select-RRSeries first."
        );
    }

    private protected override ResultRow? AsRow(object? item)
    {
        var mayBeTrend = Kind is ChartKind.Auto or ChartKind.Trend && (Start ?? Duration) is null;
        if (!mayBeTrend || item is not (HrvResult or HrvTrend or PSObject))
        {
            return null;
        }

        var row = RowList.Copy(item);
        var asksForTrend = Kind == ChartKind.Trend || Property is not null;
        return asksForTrend || row.IsTrend ? row : null;
    }

    private protected override Action<Stream> Compose(List<object> items, Job job)
    {
        var notes = new NoteList();
        var options = new ChartOptions(Kind, ColorBy, Property, Title)
        {
            Start = Start?.TotalSeconds,
            Seconds = Duration?.TotalSeconds,

            ShowsPValues = ShowPValue,
            ShowsMeans = IsBound(nameof(GroupMean)) ? GroupMean : Kind == ChartKind.Multiscale && ColorBy is not null,
        };
        var charts = new ChartPicker(items, options, notes, job.Workers).Draw();
        var write = ChartFile.Of(charts, Path, Width, Height, Dpi, notes);
        job.Tell(notes);
        return write;
    }
}
