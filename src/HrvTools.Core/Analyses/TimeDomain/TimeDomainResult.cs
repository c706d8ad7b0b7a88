using HrvTools.Analyses.TimeDomain;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Series.Results;

namespace HrvTools;

public sealed class TimeDomainResult : HrvResult
{
    internal TimeDomainResult(RRSeries series, NoteList notes)
        : base(series, notes) { }

    [Index("ms", "The mean interval.")]
    public double? MeanRR => Series.MeanRR;

    [Index("bpm", "The mean heart rate: 60000 over the mean interval.")]
    public double? MeanHR => 60000 / MeanRR;

    [Index("bpm", "The least heart rate.")]
    public double? MinHR { get; internal set; }

    [Index("bpm", "The greatest heart rate.")]
    public double? MaxHR { get; internal set; }

    [Index(
        "ms",
        "The standard deviation of the intervals: overall variability. It grows with the length of the recording."
    )]
    public double Sdnn { get; internal set; }

    [Index("ms", "The root mean square of successive differences: fast, mostly vagal, variability.")]
    public double? Rmssd { get; internal set; }

    [Index("ln(ms)", "The natural logarithm of RMSSD, which athletes follow from day to day.")]
    public double? LnRmssd { get; internal set; }

    [Index("ms", "The standard deviation of successive differences.")]
    public double? Sdsd { get; internal set; }

    [Index("", "The successive differences of more than 50 ms.")]
    public int? Nn50 { get; internal set; }

    [Index("%", "Their share of all successive differences.")]
    public double? Pnn50 { get; internal set; }

    [Index("%", "The share of successive differences over PnnThreshold, which suits the population.")]
    public double? PnnX { get; internal set; }

    [Index("ms", "The standard deviation of five-minute means: slow variability.")]
    public double? Sdann { get; internal set; }

    [Index("ms", "The mean of five-minute standard deviations.")]
    public double? SdnnIndex { get; internal set; }

    [Index("", "The number of intervals over the histogram's height: variability, little moved by artefacts.")]
    public double? TriangularIndex { get; internal set; }

    [Index("ms", "The base of the triangle that fits the histogram best.")]
    public double? Tinn { get; internal set; }

    [Index("1/s²", "Baevsky's index: high when the intervals crowd into a narrow range.")]
    public double? StressIndex { get; internal set; }

    [Index("1/s", "Its square root, which is the scale that Kubios prints.")]
    public double? SqrtStressIndex => StressIndex is { } index ? Math.Sqrt(index) : null;

    [Index("ms", "The mean lengthening around beats at which the heart slows.")]
    public double? DecelerationCapacity { get; internal set; }

    [Index("ms", "The mean shortening around beats at which it speeds up. Negative as a rule.")]
    public double? AccelerationCapacity { get; internal set; }

    [Index("%", "Fragmentation: the share of beats at which the rhythm turns or pauses.")]
    public double? Pip { get; internal set; }

    [Index("1/beats", "Fragmentation: one over the mean length of a run of speeding up or slowing down.")]
    public double? Ials { get; internal set; }

    [Index("%", "Fragmentation: the share of changes outside runs of three or more.")]
    public double? Pss { get; internal set; }

    [Index("%", "Fragmentation: the share of changes in zigzags of four or more.")]
    public double? Pas { get; internal set; }

    [Index("s", "The time from the first beat to the last, gaps included.")]
    public double? DurationSeconds => Series.Seconds;

    [Index("", "Kubios's parasympathetic index, from MeanRR, RMSSD and SD1. A resting adult's is near 0.")]
    public double? PnsIndex { get; internal set; }

    [Index("", "Kubios's sympathetic index, from MeanHR, its stress index and SD2. A resting adult's is near 0.")]
    public double? SnsIndex { get; internal set; }

    /// <summary>The beats that MinHR and MaxHR average over.</summary>
    [Setting]
    public int HeartRateBeats { get; internal init; }

    /// <summary>The x of PnnX, in ms.</summary>
    [Setting]
    public double PnnThreshold { get; internal init; }

    /// <summary>Whose definitions TriangularIndex, Tinn and StressIndex follow.</summary>
    [Setting]
    public HrvConvention Convention { get; internal init; }

    internal override IEnumerable<HrvCurve> Curves(Workers workers) => [Histogram(Series).Bins];

    /// <summary>Only bins that hold something, so that one dropout does not add thousands.</summary>
    internal static (HrvCurve Bins, double Width) Histogram(RRSeries series)
    {
        var values = TimeDomainAnalysis.AroundTheirMean(series);
        var (min, max) = Sample.Range(values);
        var bins = IntervalHistogram.Of(
            values,
            series.Kind is SeriesKind.Intervals or SeriesKind.Detrended || max == min
                ? IntervalHistogram.TaskForceWidth * PopulationProfile.Of(series.Population).TimeScale
                : (max - min) / 50,
            max == min ? min : 0
        );
        return (
            new(
                CurveKind.Histogram,
                "Count",
                Sample.Of(bins.Counts.Length, i => bins.Origin + i * bins.Width),
                Array.ConvertAll(bins.Counts, count => count > 0 ? count : double.NaN)
            ),
            bins.Width
        );
    }
}
