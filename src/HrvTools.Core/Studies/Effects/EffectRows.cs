using HrvTools.Studies.Comparisons;

namespace HrvTools.Studies.Effects;

/// <summary>A mean and the half width of its confidence interval, which is NaN if it has none.</summary>
internal sealed record CellMean(string Condition, string Group, double Mean, double Margin)
{
    public static List<CellMean> Of(
        IEnumerable<Observation> rows,
        double level = ComparisonOptions.DefaultConfidence
    ) =>
        [
            .. from row in rows
            group row by $"{row.Condition}\0{row.Group}".ToUpperInvariant() into cell
            let mean = MeanContrast.Paired([.. cell.Select(row => row.Value)])
            select new CellMean(cell.First().Condition, cell.First().Group, mean.Difference, mean.Margin(level)),
        ];
}

/// <summary>The rows that entered a test of effects.</summary>
internal sealed record EffectRows(string Property, EffectOptions Options, List<Observation> Rows)
{
    public int Subjects { get; } =
        Options.Subject is null ? Rows.Count : Rows.Select(row => row.Partner!).Distinct(GroupComparison.Names).Count();

    /// <summary>A mixed model's marginal means, or else the plain ones.</summary>
    public List<CellMean> Means
    {
        get => field ??= CellMean.Of(Rows);
        init;
    }
}
