using HrvTools.Series;

namespace HrvTools.Steps.Cleaning;

/// <summary>What the labels of a series say about its artefacts.</summary>
internal sealed class BeatLabelling
{
    private const string Unclear = "Q?";

    private readonly RRSeries series;
    private readonly string ordinary = BeatMark.NormalLabels;

    public BeatLabelling(RRSeries series, bool usesLabels)
    {
        this.series = series;
        var counts = new Dictionary<char, int>();
        for (var i = 0; usesLabels && series.HasMarks && i < series.Beats; i++)
        {
            // A person's label is about one beat, and does not say that the others were judged.
            var mark = series.Mark(i);
            var label = mark.ClosingDecided ? default : mark.Closing;
            counts[label] = counts.TryGetValue(label, out var count) ? count + 1 : 1;
        }

        // In a paced heart the paced beats are the rhythm.
        ordinary += string.Concat(counts.Where(entry => entry.Value > 0.6 * series.Beats).Select(entry => entry.Key));
        IsUsed = counts.Keys.Any(label => label != default);
        var namesEctopy = counts.Keys.Any(label => label != default && (ordinary + Unclear).IndexOf(label) < 0);
        VouchesForNormal = IsUsed && (namesEctopy || series.Info.BeatsWereFound);
    }

    public bool IsUsed { get; }

    /// <summary>Whether N means that a beat was judged. A plain detector calls every beat N.</summary>
    public bool VouchesForNormal { get; }

    public bool EndsAbnormally(int interval) =>
        IsAbnormal(series.Mark(interval).Closing, series.Mark(interval).ClosingDecided);

    public bool BeginsAbnormally(int interval) =>
        IsAbnormal(series.Mark(interval).Opening, series.Mark(interval).OpeningDecided);

    private bool IsAbnormal(char label, bool isDecided) =>
        isDecided ? BeatMark.IsAbnormal(label) : IsUsed && label != default && ordinary.IndexOf(label) < 0;
}
