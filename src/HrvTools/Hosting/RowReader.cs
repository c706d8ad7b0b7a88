using HrvTools.Formats.Text;
using HrvTools.Series;
using HrvTools.Studies.Comparisons;
using HrvTools.Studies.Trends;

namespace HrvTools.Hosting;

/// <summary>Turns any rows, whether results or text from a CSV, into the observations of a statistical test.</summary>
internal sealed class RowReader
{
    private readonly Dictionary<string, List<Observation>> observations = [];
    private readonly Dictionary<string, List<string>> texts = [];
    private readonly HashSet<string> found = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> faults = [];
    private readonly string? groupBy;
    private readonly string[]? pairBy;
    private readonly string? conditionBy;
    private string? firstColumns;
    private int rows;

    public RowReader(string[] properties, string? groupBy, string[]? pairBy, string? conditionBy = null)
    {
        this.groupBy = groupBy;
        this.pairBy = pairBy;
        this.conditionBy = conditionBy;
        Properties = [.. properties.Distinct(StringComparer.OrdinalIgnoreCase)];
        foreach (var property in Properties)
        {
            observations[property] = [];
            texts[property] = [];
        }
    }

    public string[] Properties { get; }

    /// <summary>The recordings behind the rows.</summary>
    public HashSet<string> Files { get; } = [];

    public void Add(PSObject row)
    {
        firstColumns ??= string.Join(", ", row.Properties.Select(property => property.Name).Take(30));
        rows++;

        Files.UnionWith(SourceFiles.Of(row));
        var name = row.Properties["Name"]?.Value?.ToString() ?? Invariant($"row {rows}");
        var placed = Observation.Of(name, Text(row, groupBy), pairBy?.Select(key => Text(row, key)), double.NaN) with
        {
            Condition = Text(row, conditionBy),
            IsWindow = Text(row, TagSet.Window).Length > 0,
        };
        foreach (var property in Properties)
        {
            observations[property].Add(placed with { Value = Number(row, name, property) });
        }
    }

    /// <summary>Refuses what would spoil the test of every property.</summary>
    public void RequireKeys()
    {
        if (rows == 0)
        {
            throw new HrvException(HrvError.EmptyInput, "There are no rows to compare.");
        }

        string?[] keys = [groupBy, conditionBy, .. pairBy ?? []];
        foreach (var key in keys.OfType<string>())
        {
            RequireFound(key);
        }
    }

    public List<Observation> Read(string property)
    {
        RequireFound(property);
        RowNumbers.RefuseThousands(texts[property]);
        if (faults.TryGetValue(property, out var fault))
        {
            throw new HrvException(HrvError.NotNumeric, fault);
        }

        return observations[property];
    }

    private double Number(PSObject row, string rowName, string property)
    {
        var text = Text(row, property);
        var value = bool.TryParse(text, out var flag) ? (flag ? 1 : 0) : NumberText.Parse(text) ?? double.NaN;
        if (double.IsNaN(value) && !NumberText.IsMissing(text.AsSpan()))
        {
            faults[property] = $"In {rowName} it is {NumberText.Quote(text.AsSpan())}, which is not a finite number.";
        }

        if (NumberInput.Unwrap(row.Properties[property]?.Value) is string)
        {
            texts[property].Add(text);
        }

        return value;
    }

    private string Text(PSObject row, string? name)
    {
        if (name is null || row.Properties[name] is not { } property)
        {
            return "";
        }

        found.Add(name);
        return TagSet.Text(NumberInput.Unwrap(property.Value)).Trim();
    }

    private void RequireFound(string name)
    {
        if (!found.Contains(name))
        {
            throw new HrvException(
                HrvError.PropertyNotFound,
                $"No row has a property '{name}'. The first row has: {firstColumns}."
            );
        }
    }
}
