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
        MentionLacking(rows.Where(row => !IsPlaced(row)), "NoGroup", keys, notes);
        MentionLacking(rows.Where(row => IsPlaced(row) && double.IsNaN(row.Value)), Note.NoValue, "value", notes);
        var groups = rows.Where(IsPlaced)
            .GroupBy(row => row.Group, Names)
            .OrderBy(group => Names.Equals(group.Key, options.Baseline) ? 0 : 1)
            .ToList();
        RequireComparable(groups, options);
        WarnOfWindows(groups, notes);
        var comparisons = new List<HrvComparison>();
        for (var first = 0; first < groups.Count; first++)
        {
            foreach (var second in groups.Skip(first + 1))
            {
                var (baseline, group) = options.PairBy is null
                    ? (Unpaired(groups[first]), Unpaired(second))
                    : Pair(groups[first], second, notes);
                if (baseline.Values.Length == 0 || group.Values.Length == 0)
                {
                    notes.Add(
                        "EmptyGroup",
                        $"{baseline.Name} and {group.Name} cannot be compared: "
                            + $"no {(options.PairBy is null ? "values" : "pairs")} are left."
                    );
                    continue;
                }

                comparisons.Add(TwoGroups.Compare(new(property, baseline, group, options), notes, workers));
            }
        }

        AdjustByHolm(comparisons);
        return comparisons;
    }

    public static void WarnOfWindows(IEnumerable<IEnumerable<Observation>> groups, NoteList notes)
    {
        if (groups.Any(HasWindowsOfOneRecording))
        {
            notes.Add(
                "Windows",
                "Several rows are windows of one recording. They are not independent, "
                    + "so the p-value is too small: average each recording's windows first."
            );
        }
    }

    private static bool HasWindowsOfOneRecording(IEnumerable<Observation> group) =>
        group.Where(row => row.IsWindow).GroupBy(row => row.Row).Any(windows => windows.Count() > 1);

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
                    + $"Average them first, or add a property to -PairBy."
            );
        }
    }

    private static GroupValues Unpaired(IGrouping<string, Observation> group) =>
        new(group.Key, [.. group.Select(row => row.Value).Where(Portable.IsFinite)]);

    private static (GroupValues, GroupValues) Pair(
        IGrouping<string, Observation> baseline,
        IGrouping<string, Observation> group,
        NoteList notes
    )
    {
        Dictionary<string, double> ByPartner(IEnumerable<Observation> rows) =>
            rows.Where(row => !double.IsNaN(row.Value)).ToDictionary(row => row.Partner!, row => row.Value, Names);
        var before = ByPartner(baseline);
        var after = ByPartner(group);
        var lonely = before
            .Keys.Except(after.Keys, Names)
            .Select(partner => $"{partner} (not in {group.Key})")
            .Concat(after.Keys.Except(before.Keys, Names).Select(partner => $"{partner} (not in {baseline.Key})"));
        Mention(lonely, "NoPartner", "These have no partner and were left out", notes);
        var partners = before.Keys.Where(after.ContainsKey).OrderBy(partner => partner, Names).ToList();
        return (
            new(baseline.Key, [.. partners.Select(partner => before[partner])]),
            new(group.Key, [.. partners.Select(partner => after[partner])])
        );
    }

    private static void AdjustByHolm(List<HrvComparison> comparisons)
    {
        var ranked = comparisons
            .Where(comparison => comparison.PValue is not null)
            .OrderBy(comparison => comparison.PValue)
            .ToList();
        var adjusted = 0.0;
        for (var rank = 0; rank < ranked.Count; rank++)
        {
            var scaled = (ranked.Count - rank) * ranked[rank].PValue!.Value;
            adjusted = Math.Min(1, Math.Max(adjusted, scaled));
            ranked[rank].HolmPValue = adjusted;
        }
    }

    public static void Mention(IEnumerable<string> names, string topic, string lead, NoteList notes)
    {
        var list = string.Join(", ", names);
        if (list.Length > 0)
        {
            notes.Add(topic, $"{lead}: {list}.");
        }
    }

    public static void MentionLacking(IEnumerable<Observation> rows, string topic, string what, NoteList notes) =>
        Mention(rows.Select(row => row.Row), topic, $"These rows have no {what} and were left out", notes);

    public static string List(IEnumerable<string> names)
    {
        var listed = string.Join(", ", names.Take(MostListed));
        return names.Skip(MostListed).Any() ? listed + ", ..." : listed;
    }
}
