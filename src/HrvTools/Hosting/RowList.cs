using HrvTools.Studies.Rows;

namespace HrvTools.Hosting;

/// <summary>The one reader of piped rows, whether results or text from a CSV.</summary>
internal sealed class RowList : List<ResultRow>
{
    private const int MostColumnsNamed = 30;

    /// <summary>The recordings behind the rows.</summary>
    public string[] Files => [.. this.SelectMany(row => SourceFiles.Of(row.Result)).Distinct()];

    /// <summary>Copies a row's properties on the pipeline thread, where alone a script property may run.</summary>
    public static ResultRow Copy(object input)
    {
        var row = PSObject.AsPSObject(input);
        var cells = new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase);
        foreach (var property in row.Properties.Where(property => property.IsGettable))
        {
            cells[property.Name] = NumberInput.Unwrap(property.Value);
        }

        return new(cells, row.BaseObject as HrvResult);
    }

    /// <summary>A row of plain columns, as Import-Csv gives.</summary>
    public static PSObject Of(IEnumerable<KeyValuePair<string, object?>> cells)
    {
        var row = new PSObject();
        foreach (var cell in cells)
        {
            row.Properties.Add(new PSNoteProperty(cell.Key, cell.Value), preValidated: true);
        }

        return row;
    }

    /// <summary>A copy of a row that has gone through one more step. The user's own stays as it was.</summary>
    public static PSObject After(PSObject row, string step, (string Row, string Reason)[] excluded)
    {
        if (row.BaseObject is HrvResult result)
        {
            var copy = new PSObject(result.After(step, excluded));
            foreach (var added in row.Properties.Where(property => property.IsInstance && property is not PSProperty))
            {
                copy.Properties.Add(added, preValidated: true);
            }

            return copy;
        }

        if (row.BaseObject is not PSCustomObject || row.Properties[RowSteps.Column]?.Value is not string steps)
        {
            return row;
        }

        var plain = row.Copy();
        plain.Properties[RowSteps.Column].Value = $"{steps}; {step}";
        return plain;
    }

    public void Take(PSObject[] inputs) => Array.ForEach(inputs, input => Add(Copy(input).Numbered(Count + 1)));

    /// <summary>Refuses what would spoil the work on every property: no rows, or a key that none has.</summary>
    public void Require(string purpose, IEnumerable<string?> keys)
    {
        if (Count == 0)
        {
            throw HrvError.EmptyInput.Because($"There are no rows to {purpose}.");
        }

        foreach (var key in keys.OfType<string>())
        {
            Spelled(key);
        }
    }

    /// <summary>A column's name as the rows spell it. Some row must have it.</summary>
    public string Spelled(string name) =>
        this.SelectMany(row => row.Columns)
            .FirstOrDefault(column => column.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw HrvError.PropertyNotFound.Because(
            $"No row has a property '{name}'. "
                + $"The first row has: {string.Join(", ", this[0].Columns.Take(MostColumnsNamed))}."
        );
}
