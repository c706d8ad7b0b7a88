namespace HrvTools;

public enum ExportFormat
{
    /// <summary>Csv for a path that ends in .csv, otherwise Plain.</summary>
    Auto,
    Plain,
    Csv,
}
