using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Studies;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Rows;

namespace HrvTools;

/// <summary>How closely two properties go together.</summary>
public sealed class HrvCorrelation : IStatistic
{
    private const int LeastForSpearman = 10;

    private readonly NoteList doubts;

    internal HrvCorrelation(
        string property,
        string with,
        RowSlice slice,
        CorrelationTest test,
        double level,
        NoteList notes
    )
    {
        (Property, With, Test, ConfidenceLevel, By) = (property, with, test, level, slice.Name);
        var (rows, others) = (Observation.Of(slice.Rows, property), RowNumbers.Read(slice.Rows, with));
        bool IsWhole(Observation row, int i) => !double.IsNaN(row.Value + others[i]);
        var used = rows.Where(IsWhole).ToList();
        (X, Y) = ([.. others.Where((_, i) => IsWhole(rows[i], i))], [.. used.Select(row => row.Value)]);
        doubts = RowDoubts.Of(used, [property, with], []);
        GroupComparison.MentionLacking(
            rows.Where((row, i) => !IsWhole(row, i)),
            Note.NoValue,
            $"{property} or {with}",
            doubts
        );
        if (N < 3 || Sample.IsConstant(X) || Sample.IsConstant(Y))
        {
            doubts.Add("Null", $"{property} and {with} have no correlation: the {N} rows are too few, or do not vary.");
        }
        else
        {
            Estimate(doubts);
        }

        notes.AddRange(doubts);
    }

    /// <summary>The property tested.</summary>
    public string Property { get; }

    /// <summary>The property that it is correlated with.</summary>
    public string With { get; }

    /// <summary>The number of rows that have both.</summary>
    public int N => X.Length;

    /// <summary>Pearson's r or Spearman's rho.</summary>
    public double? Correlation { get; private set; }

    /// <summary>The lower end of its confidence interval, by Fisher's z.</summary>
    public double? ConfidenceLow { get; private set; }

    /// <summary>Its upper end.</summary>
    public double? ConfidenceHigh { get; private set; }

    /// <summary>The two-sided p-value, from the t distribution.</summary>
    public double? PValue { get; private set; }

    /// <summary>The kind of correlation.</summary>
    public CorrelationTest Test { get; }

    /// <summary>The level of the confidence interval.</summary>
    public double ConfidenceLevel { get; }

    /// <summary>The values of -By that its rows share, if any.</summary>
    public string? By { get; }

    /// <summary>Which rows were left out, why a statistic is null, and any doubt about the rows.</summary>
    public string Notes => Note.Text(doubts);

    NoteList IStatistic.Doubts => doubts;

    IEnumerable<string> IStatistic.Files { get; set; } = [];

    internal double[] X { get; }

    internal double[] Y { get; }

    public override string ToString() => $"{Property} with {With}";

    private void Estimate(NoteList notes)
    {
        var byRank = Test == CorrelationTest.Spearman;
        var line = byRank ? LineFit.Of(RankTests.Ranks(X), RankTests.Ranks(Y)) : LineFit.Of(X, Y);
        var r = Math.Sign(line.Slope) * Math.Sqrt(Math.Min(1, line.RSquared));

        // Bonett and Wright's variance of the z of ranks.
        var (low, high) = EffectIntervals.ByFisher(
            r,
            Math.Sqrt((byRank ? 1 + r * r / 2 : 1) / (N - 3)),
            ConfidenceLevel
        );
        (Correlation, ConfidenceLow, ConfidenceHigh) = (r, Portable.Finite(low), Portable.Finite(high));
        PValue = MeanContrast.PValueOfT(r * Math.Sqrt((N - 2) / (1 - r * r)), N - 2);
        if (byRank && N < LeastForSpearman)
        {
            notes.Add(
                "Small",
                $"With fewer than {LeastForSpearman} rows, Spearman's p-value is rough, and often too small."
            );
        }
    }
}
