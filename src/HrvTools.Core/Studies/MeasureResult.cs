using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Studies;

namespace HrvTools;

/// <summary>Every chosen analysis of one series. Its columns depend only on the choice, never on the series.</summary>
public sealed class MeasureResult : HrvResult
{
    private const string SpareTurbulence =
        " Clean it only for the other indices, in a call of their own: turbulence needs those beats.";

    private MeasureResult(RRSeries series, NoteList notes, MeasuredPart[] parts)
        : base(series, notes) => Parts = parts;

    internal MeasuredPart[] Parts { get; }

    /// <summary>
    /// The indices, then the settings under their group's name, since two groups may have one of the same name.
    /// </summary>
    internal List<KeyValuePair<string, object?>> Columns =>
        [
            .. Parts
                .SelectMany(part => part.Analysis.Columns.Select(column => (part, column)))
                .OrderBy(entry => entry.column.Index is null)
                .Select(entry => new KeyValuePair<string, object?>(
                    entry.part.Analysis.MeasureName(entry.column),
                    entry.column.Read(entry.part.Result)
                )),
        ];

    /// <summary>The advice to clean a series holds for every index but turbulence.</summary>
    internal override IEnumerable<Note> QualityNotes =>
        !Array.Exists(Parts, part => part.Result is TurbulenceResult) ? base.QualityNotes
        : Parts is [{ Result: { } only }] ? only.QualityNotes
        : base.QualityNotes.Select(note =>
            Assessment.IsAboutArtifacts(note) ? note with { Message = note.Message + SpareTurbulence } : note
        );

    /// <summary>The results of the analyses that could run.</summary>
    public IReadOnlyList<HrvResult> GetResults() => Parts.Select(part => part.Result).OfType<HrvResult>().ToArray();

    /// <param name="series">The series to measure.</param>
    /// <param name="options">The analyses and their settings.</param>
    /// <param name="workers">The threads to use.</param>
    /// <param name="known">Results that the user already has, with their own settings.</param>
    /// <param name="retags">Whether those take this series' tags.</param>
    internal static MeasureResult Of(
        RRSeries series,
        MeasureOptions options,
        Workers workers,
        IEnumerable<HrvResult>? known = null,
        bool retags = false
    )
    {
        var notes = new NoteList();
        var given = (known ?? []).SelectMany(Separate).ToList();
        var parts = Array.ConvertAll(options.Analyses, analysis =>
        {
            try
            {
                var kept = given.Find(one =>
                    options.Sets(analysis)
                        ? ReferenceEquals(one.MadeWith, options.For(analysis))
                        : analysis.ResultType.IsInstanceOfType(one)
                );
                var result = (kept is not null && retags ? kept.Retagged(series) : kept)
                    ?? options.For(analysis).Run(series, workers);
                notes.AddRange([.. result.OwnNotes.Except(notes)]);
                return new MeasuredPart(analysis, result, null);
            }
            catch (HrvException refusal) when (LiesWithSeries(refusal.Error))
            {
                notes.AddRoutine(Note.NoValue, $"No {analysis.Group} indices. {refusal.Message}");
                return new MeasuredPart(analysis, null, refusal.Message);
            }
        });

        return new(series, notes, parts);
    }

    /// <summary>A row for each variation. An analysis runs once for each of its own settings.</summary>
    internal static IEnumerable<MeasureResult> Of(
        RRSeries series,
        List<Variation> variations,
        Workers workers,
        IEnumerable<HrvResult> known
    )
    {
        var done = new HashSet<HrvResult>(known.SelectMany(Separate));
        foreach (var (options, tags) in variations)
        {
            var row = Of(
                tags.Count == 0 ? series : series.With(series.Info with { Tags = series.Tags.With(tags) }),
                options,
                workers,
                done,
                retags: tags.Count > 0
            );
            done.UnionWith(row.GetResults());
            yield return row;
        }
    }

    /// <summary>The results of single analyses that a result stands for.</summary>
    internal static IEnumerable<HrvResult> Separate(HrvResult result) =>
        (result as MeasureResult)?.GetResults() ?? [result];

    internal override IEnumerable<HrvCurve> Curves(Workers workers) =>
        GetResults().SelectMany(result => result.Curves(workers));

    /// <summary>Whether the series, and not a setting, is why an analysis refused. The others then go on.</summary>
    private static bool LiesWithSeries(HrvError error) =>
        error is HrvError.TooShort or HrvError.ConstantSeries or HrvError.NotIntervals or HrvError.LimitExceeded;
}
