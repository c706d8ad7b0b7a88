using HrvTools.Analyses.Turbulence;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools;

public sealed class TurbulenceResult : HrvResult
{
    internal TurbulenceResult(RRSeries series, NoteList notes)
        : base(series, notes) { }

    [Index("%", "The change of the interval just after a ventricular beat. Normally below 0: the heart speeds up.")]
    public double? TurbulenceOnset { get; internal set; }

    [Index("ms/beat", "The steepest lengthening over five of the next 15 intervals. Normally above 2.5.")]
    public double? TurbulenceSlope => Steepest?.Line.Slope;

    [Index("", "The ventricular beats that passed the filters, on which both values rest.")]
    public int? EctopicBeats { get; internal set; }

    [Index("", "All beats labelled as premature and ventricular.")]
    public int? VentricularBeats { get; internal set; }

    /// <summary>The fewest usable beats that give a value.</summary>
    [Setting]
    public int MinEctopicBeats { get; internal init; }

    internal double[] MeanResponse { get; set; } = [];

    internal (double[] Numbers, LineFit Line)? Steepest { get; set; }

    /// <summary>The pause is number 0, so that the sinus intervals after it count from 1.</summary>
    internal HrvCurve MeanCurve =>
        new(
            CurveKind.Turbulence,
            "Mean",
            Sample.Of(MeanResponse.Length, i => i + 1 - EctopicResponse.FirstAfter),
            MeanResponse
        );

    internal HrvCurve SlopeCurve =>
        Steepest is var (numbers, line)
            ? new(CurveKind.Turbulence, "Slope", numbers, Array.ConvertAll(numbers, line.At))
            : new(CurveKind.Turbulence, "Slope", [], []);

    /// <summary>Abnormal beats are the subject here, and the filters keep artefacts out.</summary>
    internal override IEnumerable<Note> QualityNotes =>
        base.QualityNotes.Where(note => !Assessment.IsAboutArtifacts(note));

    internal override IEnumerable<HrvCurve> Curves(Workers workers) => [MeanCurve, SlopeCurve];
}
