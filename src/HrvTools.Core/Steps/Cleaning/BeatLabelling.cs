using HrvTools.Series;

namespace HrvTools.Steps.Cleaning;

/// <summary>What the labels of a series say about its artefacts.</summary>
internal sealed class BeatLabelling
{
    private const string Unclear = "Q?";
    private const string Ectopic = "VErFAaJS";

    private readonly RRSeries series;
    private readonly string ordinary = Beat.NormalLabels;
    private readonly bool isUsed;

    public BeatLabelling(RRSeries series, bool usesLabels)
    {
        this.series = series;
        var counts = new Dictionary<char, int>();
        for (var i = 0; usesLabels && series.HasMarks && i < series.Beats; i++)
        {
            // A person's label is about one beat, and does not say that the others were judged.
            if (series.Closing(i) is { IsLabelled: true, IsDecided: false } beat)
            {
                counts[beat.Label] = counts.TryGetValue(beat.Label, out var count) ? count + 1 : 1;
                AreFromDetector |= beat.By == Labeller.Detector;
            }
        }
        // In a paced heart the paced beats are the rhythm.
        ordinary += string.Concat(
            counts
                .Where(entry => entry.Value > 0.6 * series.Beats && !Ectopic.Contains(entry.Key))
                .Select(entry => entry.Key)
        );
        isUsed = counts.Count > 0;
        VouchesForNormal = AreFromDetector || counts.Keys.Any(label => (ordinary + Unclear).IndexOf(label) < 0);
    }

    public bool AreFromDetector { get; }

    /// <summary>Whether N means that a beat was judged. A plain detector calls every beat N.</summary>
    public bool VouchesForNormal { get; }

    public bool EndsAbnormally(int interval) => IsAbnormal(series.Closing(interval));

    public bool BeginsAbnormally(int interval) => IsAbnormal(series.Opening(interval));

    /// <summary>Whether it touches a beat that is abnormal by more than its timing.</summary>
    public bool HoldsInAnyRhythm(int interval) =>
        Array.Exists([series.Opening(interval), series.Closing(interval)], beat =>
            IsAbnormal(beat) && beat is not { By: Labeller.Detector, Label: 'S' }
        );

    private bool IsAbnormal(Beat beat) => beat.IsDecided ? beat.IsAbnormal : isUsed && !beat.IsAmong(ordinary);
}
