using System.Collections;
using HrvTools.Formats.Text;
using HrvTools.Hosting;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Commands;

/// <summary>Makes a series of numbers.</summary>
/// <remarks>
/// <para>All the numbers, from the parameter or the pipeline, make one series. A zero, NaN, null or empty cell among
/// them becomes a gap. Text is read without the machine's culture.</para>
/// </remarks>
/// <example><code>ConvertTo-RRSeries 812, 790, 805, 830 -Name Trial</code>Four intervals in ms.</example>
/// <example>
/// <code>1..500 | ForEach-Object { [Math]::Sin($_ * $_) } | ConvertTo-RRSeries -Unit None | Get-AlphaC</code>
/// Analyses a signal that is not a heartbeat.
/// </example>
[Cmdlet(VerbsData.ConvertTo, "RRSeries")]
[OutputType(typeof(RRSeries))]
public sealed class ConvertToRRSeriesCommand : HrvCmdlet
{
    private readonly NumberList numbers = new();
    private TagParameters tags = new(null);
    private string? fault;

    /// <summary>The intervals, or other values as -Unit says.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [AllowNull, AllowEmptyCollection, AllowEmptyString]
    public object? Interval { get; set; }

    /// <summary>
    /// The unit of the numbers. Auto takes a median below 10 for seconds and one from 160 for ms.
    /// None takes any finite signal.
    /// </summary>
    [Parameter]
    public IntervalUnit Unit { get; set; }

    /// <summary>Whose heart it is. Every later step, index and chart follows it.</summary>
    [Parameter]
    public Population Population { get; set; }

    /// <summary>The name of the series.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string Name { get; set; } = "Input";

    /// <summary>Tags for the series, as a hashtable.</summary>
    [Parameter]
    public IDictionary? Tag { get; set; }

    private protected override void Prepare() => tags = new TagParameters(Tag);

    private protected override void Receive()
    {
        var input = NumberInput.Unwrap(Interval);
        if (input is double[] doubles)
        {
            numbers.AddRange(doubles);
            return;
        }

        foreach (var item in input is IEnumerable many and not string ? many : new[] { Interval })
        {
            if (!numbers.TryAdd(item))
            {
                fault ??= Invariant(
                    $"Value {numbers.Count + 1}, {NumberText.Quote(item.ToString().AsSpan())}, is not a number."
                );
            }
        }
    }

    private protected override void Conclude() => Enqueue(Name, null, MakeSeries);

    private void MakeSeries(Job job)
    {
        if (fault is not null)
        {
            throw HrvError.NotNumeric.Because(fault);
        }

        var notes = new NoteList();
        var series = NumberSeries.Of(
            numbers.ToArray(Unit),
            Unit,
            new(Name, "from numbers") { Population = Population },
            notes
        );
        job.Emit(tags.Apply(series.WithImportNotes(notes)));
    }
}
