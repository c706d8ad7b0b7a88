using HrvTools.Formats;
using HrvTools.Import;
using HrvTools.Numerics;

namespace HrvTools.Commands;

/// <summary>Reads recordings into series.</summary>
/// <remarks>
/// <para>The format is recognised by content, and an ordinary file needs no options. Where a file could be read two
/// ways, the error names the parameter that settles it.</para>
/// <para>Every interval is kept; cleaning is Repair-RRSeries's job. A dropout becomes a gap. Every cmdlet that takes a
/// series also takes a path, so you need this one only for options and tags.</para>
/// </remarks>
/// <example><code>Import-RRSeries rest.txt</code>Reads one recording.</example>
/// <example>
/// <code>Import-RRSeries chi/* -NamePattern '(?&lt;Subject&gt;C\d)\.(?&lt;State&gt;pre|med)'
/// -Tag @{ Study = 'Chi' }</code>
/// Tags each series from its file name. Tags become columns of every result.
/// </example>
[Cmdlet(VerbsData.Import, "RRSeries", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(RRSeries))]
public sealed class ImportRRSeriesCommand : FileCmdlet
{
    /// <summary>The format, for a file that is not recognised rightly.</summary>
    [Parameter]
    public RRFormat Format { get; set; }

    /// <summary>
    /// The column of intervals or beat times, by header or by number from 1. In an EDF file, the channel or the text of
    /// the beat annotations.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Column { get; set; }

    /// <summary>The column of times, by header or by number from 1, or None to ignore the file's clock.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? TimeColumn { get; set; }

    /// <summary>
    /// The unit of a text or sheet column. Bpm means one heart rate a beat. None takes any finite signal, for the
    /// methods that need no unit.
    /// </summary>
    [Parameter]
    public IntervalUnit Unit { get; set; }

    /// <summary>The character between cells. A space stands for any white space.</summary>
    [Parameter]
    public char? Delimiter { get; set; }

    /// <summary>The decimal sign: a point or a comma.</summary>
    [Parameter]
    public char? DecimalSeparator { get; set; }

    /// <summary>
    /// Samples a second, in Hz, for a waveform that does not state its rate, a column that counts samples, or WFDB
    /// annotations with no header.
    /// </summary>
    [Parameter]
    public double? SampleRate { get; set; }

    /// <summary>The sheet of a workbook, by name or by number from 1.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Sheet { get; set; }

    /// <summary>The extension of the annotation file, such as atr, for a WFDB record that has several.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Annotator { get; set; }

    /// <summary>
    /// The columns of a long table that say whose beat a row is. Each group becomes a series with those tags. For a
    /// table with one column a subject, the name of the tag that gets each column's header.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(TagCompleter))]
    public string[]? GroupBy { get; set; }

    private protected override ImportOptions ReadOptions() =>
        new()
        {
            Format = Format,
            Column = Column,
            TimeColumn = TimeColumn,
            Unit = Unit,
            Delimiter = Delimiter,
            DecimalSeparator = DecimalSeparator,
            SampleRate = SampleRate,
            Sheet = Sheet,
            Annotator = Annotator,
        };

    private protected override void ProcessFile(string path, Job job)
    {
        if (GroupBy is null)
        {
            base.ProcessFile(path, job);
            return;
        }

        foreach (var read in Recording.Open(path, Options, job.Workers).Groups(GroupBy))
        {
            job.Workers.ThrowIfStopped();
            job.Attempt(() => job.Emit(Completed(read())));
        }
    }

    private protected override List<RRSeries> Import(string path, Workers workers) =>
        Recording.Open(path, Options, workers).Series().ConvertAll(Completed);
}
