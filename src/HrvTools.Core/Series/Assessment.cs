using HrvTools.Series.Notes;

namespace HrvTools.Series;

/// <summary>Grades a series by the worst of four rules, and notes each that fires. See docs/concepts.md.</summary>
internal sealed class Assessment
{
    public const string HeavyCorrection = "Corrected";
    private const string AbnormalBeats = "AbnormalBeats";
    private const string Outliers = "Outliers";

    // The limits of Good and of Fair.
    private static readonly (double Good, double Fair) MostLostPercent = (10, 20);
    private static readonly (double Good, double Fair) MostCorrectedPercent = (2, 5);
    private static readonly (double Good, double Fair) MostIrregularPercent = (0, 10);
    private static readonly (double Good, double Fair) MostRmssdPercent = (5, 25);

    private readonly RRSeries series;

    public Assessment(RRSeries series)
    {
        this.series = series;
        Quality = new[] { ByUsableTime(), ByCorrection(), ByRhythm(), ByArtifacts() }.Max();
    }

    public HrvQuality Quality { get; }

    public NoteList Notes { get; } = [];

    /// <summary>The intervals that touch a beat labelled abnormal, or lie far from their neighbours.</summary>
    public int[] Artifacts { get; private set; } = [];

    public static bool IsAboutArtifacts(Note note) => note.Id is AbnormalBeats or Outliers;

    public static HrvQuality OfCorrection(double percent) => Grade(percent, MostCorrectedPercent);

    private static HrvQuality Grade(double value, (double Good, double Fair) most) =>
        value <= most.Good ? HrvQuality.Good
        : value <= most.Fair ? HrvQuality.Fair
        : HrvQuality.Poor;

    /// <summary>A strip of ten seconds loses a beat at each end, and is none the worse.</summary>
    private HrvQuality ByUsableTime()
    {
        const double EndBeats = 3;
        var lostPercent = 100 - series.UsablePercent ?? 0;
        var lostBeats = series.Beats * lostPercent / (100 - lostPercent);
        var grade = Grade(lostBeats > EndBeats ? lostPercent : 0, MostLostPercent);
        if (grade != HrvQuality.Good)
        {
            Notes.Add(
                "Usable",
                $"Its intervals fill only {series.UsablePercent:F0}% of its {series.AskedSeconds:F0} s, "
                    + $"so the indices may not stand for the whole. Select the part that has beats."
            );
        }

        return grade;
    }

    private HrvQuality ByCorrection()
    {
        var grade = OfCorrection(series.CorrectedPercent);
        var share = Invariant($"{series.CorrectedPercent:F1}% of the intervals were corrected or removed.");
        if (grade == HrvQuality.Poor)
        {
            Notes.Add(
                HeavyCorrection,
                $"{share} Above {MostCorrectedPercent.Fair}% the indices are unreliable: select a cleaner stretch."
            );
        }
        else if (grade == HrvQuality.Fair)
        {
            Notes.AddRoutine(HeavyCorrection, $"{share} Report that share.");
        }

        return grade;
    }

    private HrvQuality ByRhythm()
    {
        int[] irregular =
        [
            .. IrregularRhythm.Find(series).SelectMany(range => Enumerable.Range(range.Start, range.Count)),
        ];
        Add(
            "IrregularRhythm",
            irregular,
            "lie in an irregular rhythm that looks like fibrillation, where HRV indices lose their usual meaning. "
                + "This is not a diagnosis. See Get-IrregularRhythm and Select-RRSeries -Regular."
        );
        return Grade(100.0 * irregular.Length / series.Beats, MostIrregularPercent);
    }

    /// <summary>One missed beat can double five minutes' RMSSD and leave a day's alone, so the harm counts.</summary>
    private HrvQuality ByArtifacts()
    {
        int[] abnormal = [.. ArtifactScreen.AtAbnormalBeats(series)];
        int[] outliers = [.. ArtifactScreen.Outliers(series)];
        Artifacts = [.. abnormal.Concat(outliers).OrderBy(index => index)];
        var rise = Artifacts.Length == 0 ? 0 : ArtifactScreen.RmssdRisePercent(series, Artifacts);
        var advice = series.History.WasCleaned
            ? "Cleaning left them in. Look at the tachogram, and exclude any false ones with Edit-RRSeries."
            : "See Get-RRArtifact and Repair-RRSeries.";
        Add(AbnormalBeats, abnormal, "touch a beat labelled abnormal. Select-RRSeries -Normal leaves them out.");
        Add(Outliers, outliers, $"lie far from their neighbours. {advice}");
        return Grade(rise, MostRmssdPercent);
    }

    private void Add(string id, int[] intervals, string finding)
    {
        if (intervals.Length > 0)
        {
            var note = new Note(id, $"{intervals.Length} of {series.Beats} intervals {finding}");
            Notes.Add(note.During(series.StartOf(intervals[0]), series.Times[intervals[^1]]));
        }
    }
}
