using HrvTools.Studies.Trends;

namespace HrvTools.Hosting;

/// <summary>Copies a row's properties on the pipeline thread, where alone a script property may run.</summary>
internal static class TrendRows
{
    public static TrendRow Copy(object input)
    {
        var row = PSObject.AsPSObject(input);
        var cells = new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase);
        foreach (var property in row.Properties.Where(property => property.IsGettable))
        {
            cells[property.Name] = NumberInput.Unwrap(property.Value);
        }

        return new(cells, row.BaseObject as HrvResult);
    }
}
