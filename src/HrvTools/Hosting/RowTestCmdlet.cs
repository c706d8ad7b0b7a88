using HrvTools.Commands;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Studies.Rows;

namespace HrvTools.Hosting;

/// <summary>Gathers rows, and then tests each property in each slice of them.</summary>
public abstract class RowTestCmdlet : HrvCmdlet
{
    private readonly RowList rows = [];

    private protected RowTestCmdlet() { }

    /// <summary>The properties to test.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(IndexCompleter))]
    public string[] Property { get; set; } = [];

    /// <summary>
    /// Runs a separate test for each value of these properties, such as the Setting of Measure-Hrv -Vary. They lead the
    /// rows. No p-value is corrected for their number.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(TagCompleter))]
    public string[]? By { get; set; }

    /// <summary>The rows.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>The properties that some row must have.</summary>
    private protected abstract IEnumerable<string?> Keys { get; }

    private protected string[] Files => rows.Files;

    private protected abstract IEnumerable<object> Run(string property, RowSlice slice, NoteList notes, Job job);

    private protected sealed override void Receive() => rows.Take(InputObject);

    private protected sealed override void Conclude()
    {
        rows.Require("compare", [.. Keys, .. By ?? []]);
        var slices = RowSlice.Of(rows, [.. (By ?? []).Select(rows.Spelled)]).ToList();
        foreach (var property in Property.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            slices.ForEach(slice =>
                Enqueue(slice.Name is null ? property : $"{property}, {slice.Name}", null, job =>
                    Test(property, slice, job)
                )
            );
        }
    }

    private protected sealed override void Deliver(object value, RRSeries? series)
    {
        var (result, keys) = ((object, TagSet))value;
        WriteObject(Rows.Lead(result, keys));
    }

    private void Test(string property, RowSlice slice, Job job)
    {
        var notes = new NoteList();
        slice.WarnOfVariations(notes);
        var results = Run(rows.Spelled(property), slice, notes, job).ToList();
        job.Tell(notes);
        results.ForEach(result => job.Emit((result, slice.Keys)));
    }
}
