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
