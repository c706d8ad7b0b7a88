using System.Globalization;
using HrvTools.Formats.Tables;

namespace HrvTools.Formats.Text;

/// <summary>Plain columns and CSV files.</summary>
internal static class TextTableReader
{
    public static RRSeries Read(InputFile file)
    {
        if (
            file.HeadText.TrimStart()
                is ['<', '?' or '!' or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z'), ..]
                    or ['{', ..]
            && file.Options.Format == RRFormat.Auto
            && !file.HeadText.Split('\n').Skip(1).Take(50).Any(line => NumberText.Parse(line) > 0)
        )
        {
            throw new HrvException(
                HrvError.UnknownFormat,
                "It is XML or JSON of a kind that holds no RR intervals that HrvTools knows. "
                    + "GPX and TCX files hold only heart rate: export the original FIT file."
            );
        }

        var delimiter = file.Options.Delimiter ?? Delimiters.Detect(file);
        var series = TableReader.Read(file, () => new DelimitedRows(file.OpenLines(), delimiter));

        // Elite HRV keeps the start only in the file's name.
        return
            series.StartTime is null
            && DateTime.TryParseExact(
                Path.GetFileNameWithoutExtension(file.Path),
                "yyyy-MM-dd HH-mm-ss",
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var start
            )
            ? series.With(series.Info with { StartTime = start })
            : series;
    }
}
