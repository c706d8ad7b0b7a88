using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Hosting;

/// <summary>What one input produced on a worker thread, kept until the pipeline thread can write it.</summary>
internal sealed class Job(string name, string? path, Workers workers)
{
    public string Name => name;

    public string? Path => path;

    public Workers Workers => workers;

    /// <summary>Outputs, warnings and error records in the order in which they arose.</summary>
    public List<object> Entries { get; } = [];

    /// <summary>The WFDB annotation file behind the input, which its header leads to as well.</summary>
    public string? Annotations { get; set; }

    public void Emit(object value, RRSeries? series = null) => Entries.Add(new Output(value, series));

    public void Emit(RRSeries series) => Emit(series, series);

    public void Emit(HrvResult result)
    {
        Entries.AddRange(result.Warnings);
        Emit(result, result.Series);
    }

    /// <summary>
    /// Emits a series with the warnings of the step that made it, which are printed now and reach every later row.
    /// </summary>
    public void Emit(RRSeries series, WarningList doubts)
    {
        Warn(doubts);
        Emit(series.WithDoubts(doubts));
    }

    public void Warn(IEnumerable<HrvWarning> warnings) => Entries.AddRange(warnings);

    /// <summary>Turns a failure into one error record, so that the batch goes on.</summary>
    public void Attempt(Action work, RRSeries? series = null)
    {
        try
        {
            work();
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            var part = series
                ?.Tags.Where(tag => tag.Key is TagSet.Window or TagSet.Reading or TagSet.Surrogate or TagSet.Event)
                .Select(tag => $", {tag.Key} {TagSet.Text(tag.Value)}");
            Entries.Add(Errors.Record(exception, (path ?? name) + string.Concat(part ?? []), path ?? name));
        }
    }

    /// <param name="Value">What to write.</param>
    /// <param name="Series">The series whose name and tags lead the row, or null to write the value bare.</param>
    public sealed record Output(object Value, RRSeries? Series);
}
