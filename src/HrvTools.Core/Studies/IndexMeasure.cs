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
    private readonly ResultColumn[] columns = Array.ConvertAll(indices, index => Analysis.FindIndex(index)!);

    /// <summary>Each analysis, set to leave out what none of its indices needs, and the places of those.</summary>
    private readonly (AnalysisOptions Settings, int[] Places)[] lean =
    [
        .. Enumerable
            .Range(0, indices.Length)
            .GroupBy(
                i => Analysis.Owner(indices[i]),
                (analysis, places) =>
                    (options.For(analysis) with { Wanted = [.. places.Select(i => indices[i])] }, places.ToArray())
            ),
    ];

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
            var value = ResultColumn.ToNumber(Analysis.FindIndex(index)!.Read(result));
            bool Bears(Note note) => (note.Index ?? index) == index || (note.Id == Note.NoValue && double.IsNaN(value));
            return new MeasuredIndex(value, result, reason, [.. result?.OwnNotes.Where(Bears) ?? []]);
        });
    }

    /// <summary>Only the numbers are kept: a hundred results would each hold a whole series.</summary>
    public double[] Values(RRSeries draw, Workers workers)
    {
        var values = new double[indices.Length];
        foreach (var (settings, places) in lean)
        {
            var result = Attempt(settings, draw, workers);
            Array.ForEach(places, i => values[i] = ResultColumn.ToNumber(columns[i].Read(result)));
        }

        return values;
    }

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
