namespace HrvTools.Formats.Named;

/// <summary>One row of a <see cref="NamedTable"/>, as trimmed text.</summary>
/// <param name="Place">What messages call it, such as "line 3".</param>
/// <param name="Cells">Its cells, which may stop short of the last column.</param>
internal sealed record NamedRow(string Place, string[] Cells)
{
    /// <summary>Empty for a column that the row or the table lacks.</summary>
    public string this[int? column] => column < Cells.Length ? Cells[column.Value] : "";

    public HrvException Fault(string message) => HrvError.InvalidInput.Because($"At {Place}: {message}");
}
