using System.Runtime.CompilerServices;
using HrvTools.Numerics;

namespace HrvTools.Steps.Cleaning;

/// <summary>The artefacts that the rules have found in a series so far.</summary>
internal sealed class Findings(RRSeries series, LocalRhythm rhythm, Workers workers)
{
    private readonly List<RRArtifact> found = [];
    private readonly bool[] taken = new bool[series.Beats];

    public RRSeries Series => series;

    public LocalRhythm Rhythm => rhythm;

    /// <summary>The intervals with each artefact smoothed over, so that it casts no shadow on its neighbours.</summary>
    public double[] Smoothed { get; } = series.Intervals.ToArray();

    public int Count => found.Count;

    public List<RRArtifact> InOrder() => [.. found.OrderBy(artifact => artifact.Index)];

    public SinusRange Range() => new(rhythm, Smoothed, taken, found);

    public bool IsFreeAfter(int index) => rhythm.HasNext(index) && !taken[index + 1];

    public bool IsFreeBefore(int index) => index > 0 && rhythm.HasNext(index - 1) && !taken[index - 1];

    /// <summary>Lets a rule look at each interval that no other has taken.</summary>
    [MethodImpl(Simd.Hot)]
    public void Apply(Action<int> rule)
    {
        for (var i = 0; i < taken.Length; i++)
        {
            workers.ThrowIfStopped();
            if (!taken[i])
            {
                rule(i);
            }
        }
    }

    public void Take(int index, ArtifactKind kind, int span, double smoothed, double certainty = 1)
    {
        found.Add(new(series, index, kind, span, rhythm.Level[index]) { Certainty = certainty });
        Smoothed.AsSpan(index, span).Fill(smoothed);
        taken.AsSpan(index, span).Fill(true);
    }
}
