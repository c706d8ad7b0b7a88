using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools;

/// <summary>One immutable row of scalars. Anything larger comes from methods, so that a CSV stays flat.</summary>
public abstract class HrvResult
{
    private protected HrvResult(RRSeries series, NoteList notes)
    {
        Series = series;
        OwnNotes = notes;
    }

    /// <summary>The name of the series.</summary>
    public string Name => Series.Name;

    /// <summary>Whose heart it is, which set the defaults of the analysis.</summary>
    public Population Population => Series.Population;

    /// <summary>When this series, window or event begins, by the file's own clock.</summary>
    public DateTime? StartTime => Series.Clock.DateAt(Series.TimeZero);

    /// <summary>The time of day at which it begins, which a file may know without the date.</summary>
    public TimeSpan? StartTimeOfDay => Series.Clock.TimeOfDayAt(Series.TimeZero);

    /// <summary>
    /// StartTime by the wearer's own clock, for a file in UTC that states its local time. Otherwise null.
    /// </summary>
    public DateTime? LocalStartTime => StartTime + Series.Clock.LocalOffset;

    /// <summary>The number of intervals analysed.</summary>
    public int Beats => Series.Beats;

    /// <summary>The number of gaps among them.</summary>
    public int Gaps => Series.Gaps;

    /// <summary>The share of intervals that cleaning changed or removed, in percent.</summary>
    public double CorrectedPercent => Series.CorrectedPercent;

    /// <summary>The share of the series' time that its intervals fill, in percent. The rest is gaps.</summary>
    public double? UsablePercent => Series.UsablePercent;

    /// <summary>
    /// Good, Fair or Poor, by the time usable, the share corrected, the artefacts left and the rhythm.
    /// </summary>
    public HrvQuality Quality => Series.Quality;

    /// <summary>What was done to the series before the analysis.</summary>
    public string Steps => Series.Steps;

    /// <summary>What may make a value of this row wrong. GetNotes() also has the reason for each null.</summary>
    public string Notes => Note.Text(AllNotes);

    internal RRSeries Series { get; private set; }

    /// <summary>The same result, for the same beats under other tags.</summary>
    internal HrvResult Retagged(RRSeries retagged)
    {
        var copy = (HrvResult)MemberwiseClone();
        copy.Series = retagged;
        return copy;
    }

    /// <summary>The same result, kept by a selection that left out some other rows.</summary>
    internal HrvResult After(string step, (string Row, string Reason)[] excluded)
    {
        var history = Series.History with { Steps = $"{Steps}; {step}" };
        var copy = Retagged(Series.With(Series.Info.With(history)));
        copy.Excluded = excluded;
        return copy;
    }

    /// <summary>The rows that Select-HrvResult left out beside this one.</summary>
    internal (string Row, string Reason)[] Excluded { get; private set; } = [];

    /// <summary>The notes of the analysis itself.</summary>
    internal NoteList OwnNotes { get; }

    /// <summary>The notes on the quality of the series, as they apply to this analysis.</summary>
    internal virtual IEnumerable<Note> QualityNotes => Series.Assessment.Notes;

    internal IEnumerable<Note> AllNotes => Series.Notes.Concat(QualityNotes).Concat(OwnNotes);

    /// <summary>The settings that would repeat it, if it is the result of one analysis.</summary>
    internal AnalysisOptions? MadeWith { get; set; }

    public RRSeries GetSeries() => Series;

    /// <summary>Every note of the import, the steps and the analysis, the routine ones too.</summary>
    public IReadOnlyList<HrvNote> GetNotes() => HrvNote.Of(AllNotes, Series.TimeZero);

    public IReadOnlyList<HrvCurve> GetCurves() => Curves(Workers.All).ToArray();

    public override string ToString() => Name;

    internal abstract IEnumerable<HrvCurve> Curves(Workers workers);
}
