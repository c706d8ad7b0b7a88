using HrvTools.Analyses.Nonlinearity;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools.Studies;

/// <summary>An index of a recording, with the notes that bear on it. It is NaN if it has no value.</summary>
/// <param name="Value">The index.</param>
/// <param name="Result">The result that holds it.</param>
/// <param name="Reason">Why its analysis refused the recording, if it did.</param>
/// <param name="Notes">A list of its own, to which more may be added.</param>
internal sealed record MeasuredIndex(double Value, HrvResult? Result, string? Reason, NoteList Notes);

/// <summary>Measures a few indices on a recording, and then on many series that were drawn from it.</summary>
internal sealed class IndexMeasure(string[] indices, MeasureOptions options)
{
    public MeasuredIndex[] Whole(RRSeries series, Workers workers, IEnumerable<HrvResult>? known = null)
    {
        var chosen = new MeasureOptions([.. indices.Select(index => Analysis.Owner(index).Group)])
        {
            Settings = options.Settings,
        };
        var parts = MeasureResult.Of(series, chosen, workers, known).Parts.ToDictionary(part => part.Analysis);
        return Array.ConvertAll(indices, index =>
        {
            var (_, result, reason) = parts[Analysis.Owner(index)];
            var value = Read(index, result);
            bool Bears(Note note) => (note.Index ?? index) == index || (note.Id == Note.NoValue && double.IsNaN(value));
            return new MeasuredIndex(value, result, reason, [.. result?.OwnNotes.Where(Bears) ?? []]);
        });
    }

    /// <summary>Only the numbers are kept: a hundred results would each hold a whole series.</summary>
    public double[] Values(RRSeries draw, Workers workers)
    {
        var results = indices
            .Select(Analysis.Owner)
            .Distinct()
            .ToDictionary(one => one, one => Attempt(options.For(one), draw, workers));
        return Array.ConvertAll(indices, index => Read(index, results[Analysis.Owner(index)]));
    }

    private static double Read(string index, HrvResult? result) =>
        ResultColumn.ToNumber(Analysis.FindIndex(index)!.Read(result));

    private static HrvResult? Attempt(AnalysisOptions settings, RRSeries draw, Workers workers)
    {
        try
        {
            // The least target variance is the series' own, and needs no surrogates.
            return (settings is DvvOptions dvv ? dvv with { Surrogates = 0, KeepsEnds = true } : settings).Run(
                draw,
                workers
            );
        }
        catch (HrvException)
        {
            return null;
        }
    }
}
