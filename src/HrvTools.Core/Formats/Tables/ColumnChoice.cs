namespace HrvTools.Formats.Tables;

/// <summary>Which columns to read.</summary>
/// <param name="Value">The intervals or rates. Without it, the time column holds beat times.</param>
/// <param name="Time">The clock.</param>
/// <param name="Flag">The beats' labels, or marks of artefacts.</param>
/// <param name="Overrule">A column that marks artefacts, beside a column of labels.</param>
internal sealed record ColumnChoice(TableColumn? Value, TableColumn? Time, TableColumn? Flag, TableColumn? Overrule);
