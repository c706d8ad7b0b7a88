using HrvTools.Numerics;

namespace HrvTools;

/// <summary>A stretch whose intervals change widely and with no pattern. It is not a diagnosis.</summary>
public sealed class IrregularStretch
{
    private readonly RRSeries series;

    internal IrregularStretch(RRSeries series, int index, int beats)
    {
        this.series = series;
        Index = index;
        Beats = beats;
    }

    /// <summary>The name of the series.</summary>
    public string Name => series.Name;

    /// <summary>Where its first interval begins, in seconds from the series' start.</summary>
    public double Start => Math.Max(0, Math.Round(series.StartOf(Index) - series.TimeZero, 9));

    /// <summary>Where its last interval ends, in seconds from the series' start.</summary>
    public double End => Math.Round(series.Times[Index + Beats - 1] - series.TimeZero, 9);

    /// <summary>When it begins by the file's own clock, if the file has one.</summary>
    public DateTime? StartTime => series.Clock.DateAt(series.TimeZero + Start);

    /// <summary>Its first interval, from 0.</summary>
    public int Index { get; }

    /// <summary>The number of its intervals.</summary>
    public int Beats { get; }

    /// <summary>Its share of the series' intervals, in percent.</summary>
    public double Percent => 100.0 * Beats / series.Beats;

    /// <summary>Its mean interval, in ms.</summary>
    public double MeanRR => Sample.Mean(series.Intervals.Slice(Index, Beats));
}
