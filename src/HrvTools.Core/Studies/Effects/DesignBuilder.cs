using HrvTools.Series.Notes;
using HrvTools.Studies.Comparisons;
using static HrvTools.Studies.Comparisons.GroupComparison;

namespace HrvTools.Studies.Effects;

/// <summary>Sorts rows into groups, subjects and conditions. Nothing is left out without a word.</summary>
internal static class DesignBuilder
{
    /// <summary>The table of the subjects who have every condition.</summary>
    public static Design Build(List<Observation> placed, EffectOptions options, NoteList notes)
    {
        string[] conditions = [.. placed.Select(row => row.Condition).Distinct(Names)];
        string[] groupNames = [.. placed.Select(row => row.Group).Distinct(Names)];
        RequireLevels(options.Within, conditions, "-Within ");
        RequireLevels(options.Between, groupNames, "-Between ");

        var subjects = BySubject(placed, options);
        string[] Lacking(Observation[] subject) =>
            [.. conditions.Except(subject.Where(row => !double.IsNaN(row.Value)).Select(row => row.Condition), Names)];
        string Describe(Observation[] subject) =>
            (subject[0].Partner ?? subject[0].Row) + (options.Within is null ? "" : $" (no {List(Lacking(subject))})");
        var byWholeness = subjects.ToLookup(subject => Lacking(subject).Length == 0);
        var leftOut = byWholeness[false].Select(Describe).ToList();
        var remedy = options.Within is null ? "" : ", though -Test Mixed would keep them";
        notes.Mention(leftOut, "Incomplete", $"These subjects lack a value and were left out{remedy}");

        double[] InOrder(Observation[] subject) =>
            Array.ConvertAll(conditions, condition =>
                subject.First(row => Names.Equals(row.Condition, condition)).Value
            );
        var kept = byWholeness[true].ToLookup(subject => subject[0].Group, InOrder, Names);
        if (kept.Count < (options.Between is null ? 1 : 2))
        {
            throw HrvError.TooFewGroups.Because(
                $"Too few subjects are left to test, since these lack a value: {List(leftOut)}."
            );
        }

        notes.Mention(groupNames.Where(name => !kept.Contains(name)), "Empty", "No subject is left in these groups");
        var groups = groupNames.Where(kept.Contains).Select(name => new SubjectGroup(name, [.. kept[name]]));
        var used = new HashSet<Observation>(byWholeness[true].SelectMany(subject => subject));
        return new(placed.FindAll(used.Contains), options, conditions, [.. groups]);
    }

    /// <summary>The rows that have a subject and a level of every factor.</summary>
    public static List<Observation> Placed(List<Observation> rows, EffectOptions options, NoteList notes)
    {
        bool IsPlaced(Observation row) =>
            (options.Between is null || row.Group != "")
            && (options.Within is null || row.Condition != "")
            && row.Partner != "";

        string?[] keys = [options.Between, options.Within, options.Subject];
        MentionLacking(rows.Where(row => !IsPlaced(row)), "NoGroup", string.Join(" or ", keys.OfType<string>()), notes);
        var placed = rows.FindAll(IsPlaced);
        RequireOneGroupEach(placed, options);
        return placed;
    }

    public static void RequireLevels(string? factor, string[] levels, string parameter = "")
    {
        if (factor is not null && levels.Length is < 2 or > MostGroups)
        {
            throw new HrvException(
                levels.Length < 2 ? HrvError.TooFewGroups : HrvError.LimitExceeded,
                $"{parameter}{factor} has {levels.Length} levels ({List(levels)}). A factor takes 2 to {MostGroups}."
            );
        }
    }

    private static void RequireOneGroupEach(List<Observation> rows, EffectOptions options)
    {
        var straddling = rows.Where(row => row.Partner is not null)
            .GroupBy(row => row.Partner!, row => row.Group, Names)
            .Where(groups => groups.Distinct(Names).Count() > 1)
            .Select(groups => groups.Key)
            .ToList();
        if (straddling.Count > 0)
        {
            throw HrvError.DuplicatePartner.Because(
                $"These subjects are in more than one {options.Between}: {List(straddling)}. "
                    + $"If each group numbers its own subjects, add {options.Between} to -Subject. "
                    + $"If they are the same subjects, it belongs in -Within."
            );
        }
    }

    /// <summary>Where no property names the subjects, each row is one.</summary>
    private static List<Observation[]> BySubject(List<Observation> rows, EffectOptions options)
    {
        if (options.Subject is null)
        {
            return rows.ConvertAll<Observation[]>(row => [row]);
        }

        var subjects = rows.GroupBy(row => row.Partner!, Names).Select(subject => subject.ToArray()).ToList();

        var doubled = subjects
            .SelectMany(own => own.GroupBy(row => row.Condition, Names))
            .Where(cell => cell.Count() > 1)
            .Select(cell => cell.First().Partner + (options.Within is null ? "" : $" in {cell.Key}"))
            .ToList();
        if (doubled.Count > 0)
        {
            throw HrvError.DuplicatePartner.Because(
                $"A subject has one row a condition, but there are several for {List(doubled)}. "
                    + $"Average them with Merge-HrvResult first, or keep one."
            );
        }

        return subjects;
    }
}
