namespace HrvTools;

/// <summary>Plain columns and CSV files.</summary>
internal static class TextTableReader
{
    public static RRSeries Read(InputFile file)
    {
        var delimiter = file.Options.Delimiter ?? Delimiters.Detect(file);
        return TableReader.Read(file, () => new DelimitedRows(file.OpenLines(), delimiter));
    }
}
