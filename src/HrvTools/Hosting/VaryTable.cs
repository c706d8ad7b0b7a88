using System.Collections;
using System.Reflection;
using HrvTools.Series;
using HrvTools.Series.Results;
using HrvTools.Studies;

namespace HrvTools.Hosting;

/// <summary>Reads -Vary, which has a list where -Setting has a value, and checks every combination at once.</summary>
internal static class VaryTable
{
    private const int MostCombinations = 1000;

    public static List<Variation> Combinations(SettingTable varied, SettingTable common, MeasureOptions options)
    {
        var axes = varied
            .Entries.Select(entry => new Axis(entry.Group, entry.Parameter, Choices(entry.Parameter, entry.Value)))
            .ToList();
        var count = axes.Aggregate(1.0, (product, axis) => product * axis.Values.Count);
        HrvException.RequireParameter(count > 0, "-Vary: an option has an empty list.");
        HrvException.RequireParameter(
            count <= MostCombinations,
            $"-Vary makes {count:F0} combinations, and takes at most {MostCombinations}. Vary fewer options at a time."
        );
        List<Variation> all = [new(options, TagSet.Empty)];
        foreach (var group in axes.GroupBy(axis => axis.Group))
        {
            var analysis = Array.Find(options.Analyses, running => running.Group == group.Key)
                ?? throw HrvError.InvalidParameter.Because(
                    $"-Vary has options for {group.Key}, which this call does not run. Name it in -Include."
                );
            var own = Products(group)
                .Select(choice => (Choice: choice, Options: Bind(common, group.Key, choice)))
                .ToList();
            all =
            [
                .. from before in all
                from one in own
                select new Variation(
                    before.Options with
                    {
                        Settings = [.. before.Options.Settings, one.Options],
                    },
                    one.Choice.Aggregate(before.Tags, (tags, option) => Tagged(tags, analysis, option, axes))
                ),
            ];
        }

        return all;
    }

    /// <summary>
    /// For an option that is itself a list, as a band is, only a list of lists holds several choices.
    /// </summary>
    private static List<object?> Choices(PropertyInfo parameter, object? value)
    {
        var items = Items(value) ?? [value];
        var choices =
            parameter.PropertyType.IsArray && !items.Exists(item => Items(item) is not null) ? [value] : items;
        return [.. choices.GroupBy(Text).Select(same => same.First())];
    }

    private static List<object?>? Items(object? value) =>
        NumberInput.Unwrap(value) is IEnumerable list and not string ? [.. list.Cast<object?>()] : null;

    private static string Text(object? value) =>
        Items(value) is { } items ? $"({string.Join(" ", items.Select(Text))})" : TableParameter.Text(value);

    private static IEnumerable<Option[]> Products(IEnumerable<Axis> axes) =>
        axes.Aggregate<Axis, IEnumerable<Option[]>>(
            [
                [],
            ],
            (before, axis) =>
                before.SelectMany(
                    _ => axis.Values,
                    (chosen, value) => (Option[])[.. chosen, new(axis.Parameter, value)]
                )
        );

    private static AnalysisOptions Bind(SettingTable common, HrvGroup group, Option[] choice)
    {
        try
        {
            return common.Bind(group, choice.Select(option => (option.Parameter, option.Value)));
        }
        catch (HrvException refusal)
        {
            var shown = string.Join(", ", choice.Select(option => $"{option.Parameter.Name} {Text(option.Value)}"));
            throw refusal.Reworded($"-Vary cannot run {group} with {shown}. {refusal.Message}");
        }
    }

    /// <summary>Setting names the whole combination. An option that has no column of its own gets a tag too.</summary>
    private static TagSet Tagged(TagSet tags, Analysis analysis, Option option, List<Axis> axes)
    {
        var (name, column) = (option.Parameter.Name, analysis.Group + option.Parameter.Name);
        var part = $"{(axes.Count(axis => axis.Parameter.Name == name) > 1 ? column : name)} {Text(option.Value)}";
        tags = tags.With(TagSet.Setting, tags[TagSet.Setting] is { } before ? $"{before}, {part}" : part);
        var value = NumberInput.Unwrap(option.Value);
        return analysis.Columns.Select(analysis.MeasureName).Contains(column)
            ? tags
            : tags.With(column, NumberInput.IsNumber(value) ? value : Text(value));
    }

    private sealed record Axis(HrvGroup Group, PropertyInfo Parameter, List<object?> Values);

    private sealed record Option(PropertyInfo Parameter, object? Value);
}
