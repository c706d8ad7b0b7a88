using HrvTools.Numerics;
using HrvTools.Series.Notes;

namespace HrvTools.Studies.Comparisons;

/// <summary>
/// Sorts rows into groups and pairs, and compares every two groups. No row is left out without a word.
/// </summary>
internal static class GroupComparison
{
    public const int MostGroups = 100;
    private const int MostListed = 20;
    public static readonly StringComparer Names = StringComparer.OrdinalIgnoreCase;

    public static List<HrvComparison> Compare(
        string property,
        List<Observation> rows,
        ComparisonOptions options,
        NoteList notes,
        Workers workers
    )
    {
        bool IsPlaced(Observation row) => row.Group.Length > 0 && row.Partner != "";
        var keys = options.PairBy is null ? options.GroupBy : $"{options.GroupBy} or {options.PairBy}";
        var ofAll = new NoteList();
        MentionLacking(rows.Where(row => !IsPlaced(row)), "NoGroup", keys, ofAll);
        MentionLacking(rows.Where(row => IsPlaced(row) && double.IsNaN(row.Value)), Note.NoValue, "value", ofAll);
        var groups = rows.Where(IsPlaced)
            .GroupBy(row => row.Group, Names)
            .OrderBy(group => Names.Equals(group.Key, options.Baseline) ? 0 : 1)
            .ToList();
        RequireComparable(groups, options);
        RowDoubts.CheckFactor(
            options.GroupBy,
            rows.Where(IsPlaced).Select(row => row.Group),
            options.PairBy is not null,
            ofAll
        );
        notes.AddRange(ofAll);
        var comparisons = new List<HrvComparison>();
        for (var first = 0; first < groups.Count; first++)
        {
            foreach (var second in groups.Skip(first + 1))
            {
                var own = new NoteList();
                var (baseline, group) = options.PairBy is null
                    ? (Unpaired(groups[first]), Unpaired(second))
                    : Pair(groups[first], second, own);
                if (baseline.Values.Length == 0 || group.Values.Length == 0)
                {
                    notes.AddRange(own);
                    notes.Add(
                        "EmptyGroup",
                        $"{baseline.Name} and {group.Name} cannot be compared: "
                            + $"no {(options.PairBy is null ? "values" : "pairs")} are left."
                    );
                    continue;
                }

                var used = baseline.Rows.Concat(group.Rows);
                own.AddRange(RowDoubts.Of(used, [property], [options.GroupBy], "-PairBy"));
                var comparison = TwoGroups.Compare(new(property, baseline, group, options), own, workers);
                comparison.Doubts.AddRange([.. ofAll, .. own]);
                comparisons.Add(comparison);
                notes.AddRange(own);
            }
        }

        var adjusted = Holm.Adjust(comparisons.ConvertAll(comparison => comparison.PValue));
        for (var i = 0; i < adjusted.Length; i++)
        {
            comparisons[i].HolmPValue = adjusted[i];
        }

        return comparisons;
    }

    private static IEnumerable<string> DoubledPartners(IGrouping<string, Observation> group) =>
        group
            .Where(row => row.Partner is not null)
            .GroupBy(row => row.Partner!, Names)
            .Where(rows => rows.Count() > 1)
            .Select(rows => $"{rows.Key} in {group.Key}");

    private static void RequireComparable(List<IGrouping<string, Observation>> groups, ComparisonOptions options)
    {
        var names = List(groups.Select(group => group.Key));
        if (groups.Count is < 2 or > MostGroups)
        {
            throw new HrvException(
                groups.Count < 2 ? HrvError.TooFewGroups : HrvError.LimitExceeded,
                $"-GroupBy {options.GroupBy} makes {groups.Count} groups ({names}). "
                    + $"A comparison takes 2 to {MostGroups}."
            );
        }

        HrvException.RequireParameter(
            options.Baseline is null || Names.Equals(groups[0].Key, options.Baseline),
            $"-Baseline '{options.Baseline}' is not one of the groups: {names}."
        );
        var doubled = groups.SelectMany(DoubledPartners).ToList();
        if (doubled.Count > 0)
        {
            throw HrvError.DuplicatePartner.Because(
                $"A pair takes one row from each group, but there are several for {List(doubled)}. "
                    + $"Average them with Merge-HrvResult first, or add a property to -PairBy."
            );
        }
    }

    private static GroupValues Unpaired(IGrouping<string, Observation> group) =>
        new(group.Key, [.. group.Where(row => !double.IsNaN(row.Value))]);

    private static (GroupValues, GroupValues) Pair(
        IGrouping<string, Observation> baseline,
        IGrouping<string, Observation> group,
        NoteList notes
    )
    {
        Dictionary<string, Observation> ByPartner(IEnumerable<Observation> rows) =>
            rows.Where(row => !double.IsNaN(row.Value)).ToDictionary(row => row.Partner!, Names);
        var before = ByPartner(baseline);
        var after = ByPartner(group);
        var lonely = before
            .Keys.Except(after.Keys, Names)
            .Select(partner => $"{partner} (not in {group.Key})")
            .Concat(after.Keys.Except(before.Keys, Names).Select(partner => $"{partner} (not in {baseline.Key})"));
        notes.Mention(lonely, "NoPartner", "These have no partner and were left out");
        var partners = before.Keys.Where(after.ContainsKey).OrderBy(partner => partner, Names).ToList();
        return (
            new(baseline.Key, [.. partners.Select(partner => before[partner])]),
            new(group.Key, [.. partners.Select(partner => after[partner])])
        );
    }

    public static void MentionLacking(IEnumerable<Observation> rows, string topic, string what, NoteList notes) =>
        notes.Mention(rows.Select(row => row.Source.Label), topic, $"These rows have no {what} and were left out");

    public static string List(IEnumerable<string> names)
    {
        var listed = string.Join(", ", names.Take(MostListed));
        return names.Skip(MostListed).Any() ? listed + ", ..." : listed;
    }
}
