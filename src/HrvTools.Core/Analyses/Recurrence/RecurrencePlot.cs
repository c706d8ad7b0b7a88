using HrvTools.Numerics;

namespace HrvTools.Analyses.Recurrence;

/// <summary>As much of a recurrence matrix as a picture can show: that of evenly spaced points.</summary>
internal sealed class RecurrencePlot(DelayVectors points, double radius)
{
    private const int MostShownWhole = 400;

    /// <summary>Points far apart form few runs, and so each costs a chart much more.</summary>
    private const int MostSampled = 160;

    public int Stride { get; } = points.Count <= MostShownWhole ? 1 : (points.Count + MostSampled - 1) / MostSampled;

    /// <summary>The number of the first beat of each point that is shown, counted from 1.</summary>
    public IEnumerable<int> Beats => Enumerable.Range(0, (points.Count - 1) / Stride + 1).Select(i => 1 + i * Stride);

    public IEnumerable<int> MatchesOf(int beat) =>
        Beats.Where(other => points.SquaredDistance(beat - 1, other - 1) <= radius * radius);

    public HrvCurve ToCurve()
    {
        var pairs = Beats.SelectMany(MatchesOf, (beat, other) => (X: (double)beat, Y: (double)other)).ToList();
        return new(CurveKind.Recurrence, "Matches", pairs.ConvertAll(pair => pair.X), pairs.ConvertAll(pair => pair.Y));
    }
}
