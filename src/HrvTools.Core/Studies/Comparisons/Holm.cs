namespace HrvTools.Studies.Comparisons;

/// <summary>Holm's step-down correction of a family of p-values.</summary>
internal static class Holm
{
    public static double?[] Adjust(List<double?> family)
    {
        var ranked = Enumerable
            .Range(0, family.Count)
            .Where(i => family[i] is not null)
            .OrderBy(i => family[i])
            .ToList();
        var (adjusted, highest) = (new double?[family.Count], 0.0);
        for (var rank = 0; rank < ranked.Count; rank++)
        {
            highest = Math.Max(highest, (ranked.Count - rank) * family[ranked[rank]]!.Value);
            adjusted[ranked[rank]] = Math.Min(1, highest);
        }

        return adjusted;
    }
}
