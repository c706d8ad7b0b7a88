using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;
using HrvTools.Studies;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Rows;

namespace HrvTools;

/// <summary>One property described in one group of rows.</summary>
public sealed class HrvSummary : IStatistic
{
    private readonly double[] sorted;
    private readonly double margin;
    private readonly NoteList doubts;

    /// <summary>Adds any doubt about the rows to the notes.</summary>
    internal HrvSummary(string property, RowSlice group, double level, NoteList notes)
    {
        var used = Observation.Of(group.Rows, property).FindAll(row => !double.IsNaN(row.Value));
        sorted = Sample.Sorted([.. used.Select(row => row.Value)]);
        margin = N > 1 ? TQuantile.Central(level, N - 1) * Sd!.Value / Math.Sqrt(N) : double.NaN;
        doubts = RowDoubts.Of(used, [property], []);
        notes.AddRange(doubts);
        (Property, Keys, Missing, ConfidenceLevel) = (property, group.Keys, group.Rows.Count - N, level);
    }

    /// <summary>The property described.</summary>
    public string Property { get; }

    /// <summary>The number of rows that have a value.</summary>
    public int N => sorted.Length;

    /// <summary>Their mean.</summary>
    public double? Mean => N > 0 ? Sample.Mean(sorted) : null;

    /// <summary>Their standard deviation.</summary>
    public double? Sd => N > 1 ? Sample.StandardDeviation(sorted) : null;

    /// <summary>Their median.</summary>
    public double? Median => Quantile(0.5);

    /// <summary>The lower quartile, interpolated as R and NumPy do by default.</summary>
    public double? Q1 => Quantile(0.25);

    /// <summary>The upper quartile.</summary>
    public double? Q3 => Quantile(0.75);

    /// <summary>The lower end of the t interval of the mean.</summary>
    public double? ConfidenceLow => Mean - Portable.Finite(margin);

    /// <summary>Its upper end.</summary>
    public double? ConfidenceHigh => Mean + Portable.Finite(margin);

    /// <summary>The level of that interval.</summary>
    public double ConfidenceLevel { get; }

    /// <summary>The number of rows that have no value.</summary>
    public int Missing { get; }

    /// <summary>Any doubt about the rows.</summary>
    public string Notes => Note.Text(doubts);

    string? IStatistic.By => null;

    NoteList IStatistic.Doubts => doubts;

    IEnumerable<string> IStatistic.Files { get; set; } = [];

    internal TagSet Keys { get; }

    public override string ToString() => Property;

    private double? Quantile(double share) => N > 0 ? Sample.Quantile(sorted, share) : null;
}
