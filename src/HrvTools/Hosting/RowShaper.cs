using System.Reflection;
using HrvTools.Series;

namespace HrvTools.Hosting;

/// <summary>
/// Puts the name and the tags in front of a row's own properties, and keeps one call's columns the same.
/// </summary>
internal sealed class RowShaper(Action<string> warn)
{
    /// <summary>Scripts could use these as tags before rows had them, so such a tag keeps its column.</summary>
    private static readonly string[] YieldToTags = [nameof(RRSeries.Quality), nameof(RRSeries.StartTimeOfDay)];

    private readonly List<string> tagNames = [];
    private readonly HashSet<string> renamed = [];
    private HashSet<string>? ownColumns;

    private static PSVariableProperty ReadOnly(string name, object? value) =>
        new(new PSVariable(name, value, ScopedItemOptions.Constant));

    /// <summary>Makes room for tags that a later row will have.</summary>
    public void Expect(TagSet tags)
    {
        foreach (var tag in tags)
        {
            if (!tagNames.Contains(tag.Key, StringComparer.OrdinalIgnoreCase))
            {
                tagNames.Add(tag.Key);
                if (ownColumns is not null)
                {
                    warn(
                        $"The tag '{tag.Key}' is missing from the first row, so Export-Csv would leave it out. "
                            + $"Give every series the same tags."
                    );
                }
            }
        }
    }

    public PSObject Shape(object value, RRSeries series)
    {
        var extraColumns = (value as MeasureResult)?.Columns ?? [];
        Expect(series.Tags);
        ownColumns ??= new(
            value
                .GetType()
                .GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Select(property => property.Name)
                .Except(YieldToTags)
                .Concat(extraColumns.Select(column => column.Key)),
            StringComparer.OrdinalIgnoreCase
        );

        // PowerShell lists added properties before a type's own, so Name is added again to come first.
        var row = new PSObject(value);
        row.Properties.Add(ReadOnly(nameof(series.Name), series.Name), preValidated: true);
        foreach (var name in tagNames)
        {
            row.Properties.Add(ReadOnly(ColumnFor(name), series.Tags[name]), preValidated: true);
        }

        foreach (var name in YieldToTags.Intersect(tagNames, StringComparer.OrdinalIgnoreCase))
        {
            if (value.GetType().GetProperty(name) is { } hidden)
            {
                row.Properties.Add(ReadOnly(ColumnFor("Data" + name), hidden.GetValue(value)), preValidated: true);
            }
        }

        foreach (var column in extraColumns)
        {
            row.Properties.Add(ReadOnly(column.Key, column.Value), preValidated: true);
        }

        return row;
    }

    /// <summary>A row that has no series, with some keys in front.</summary>
    public PSObject Lead(object value, TagSet keys)
    {
        ownColumns ??= new(value.GetType().GetProperties().Select(own => own.Name), StringComparer.OrdinalIgnoreCase);
        var row = new PSObject(value);
        foreach (var key in keys)
        {
            row.Properties.Add(ReadOnly(ColumnFor(key.Key), key.Value), preValidated: true);
        }

        return row;
    }

    private string ColumnFor(string tag)
    {
        var column = tag;
        bool IsTaken(string name)
        {
            var isReserved =
                name.ToUpperInvariant() is "PSOBJECT" or "PSBASE" or "PSADAPTED" or "PSEXTENDED" or "PSTYPENAMES";
            var isAnotherTag = name != tag && tagNames.Contains(name, StringComparer.OrdinalIgnoreCase);
            return ownColumns!.Contains(name) || isReserved || isAnotherTag;
        }

        while (IsTaken(column))
        {
            column = "Tag" + column;
        }

        if (column != tag && renamed.Add(tag))
        {
            warn($"The tag '{tag}' has the name of a property, so its column is '{column}'.");
        }

        return column;
    }
}
