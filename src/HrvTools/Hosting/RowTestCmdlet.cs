using HrvTools.Commands;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Studies;
using HrvTools.Studies.Rows;

namespace HrvTools.Hosting;

/// <summary>Gathers rows, and then tests each property in each slice of them.</summary>
public abstract class RowTestCmdlet : RowCmdlet
{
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

    /// <summary>The properties that some row must have.</summary>
    private protected abstract IEnumerable<string?> Keys { get; }

    private protected abstract IEnumerable<IStatistic> Run(string property, RowSlice slice, NoteList notes, Job job);

    private protected sealed override void Conclude()
    {
        var files = Input.Files;
        Input.Require("compare", [.. Keys, .. By ?? []]);
        var slices = RowSlice.Of(Input, [.. (By ?? []).Select(Input.Spelled)]).ToList();
        foreach (var property in Property.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            slices.ForEach(slice =>
                Enqueue(slice.Name is null ? property : $"{property}, {slice.Name}", null, job =>
                    Test(property, slice, files, job)
                )
            );
        }
    }

    private protected sealed override void Deliver(object value, RRSeries? series)
    {
        var (result, keys) = ((IStatistic, TagSet))value;
        WriteObject(Rows.Lead(result, keys));
    }

    private void Test(string property, RowSlice slice, string[] files, Job job)
    {
        var notes = new NoteList();
        var results = Run(Input.Spelled(property), slice, notes, job).ToList();
        job.Tell(notes);
        results.ForEach(result => result.Files = files);
        results.ForEach(result => job.Emit((result, slice.Keys)));
    }
}
