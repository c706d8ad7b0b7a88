using HrvTools.Formats.Tables;
using HrvTools.Series;
using HrvTools.Series.Info;

namespace HrvTools.Formats.Text;

/// <summary>Plain columns and CSV files.</summary>
internal static class TextTableReader
{
    public static RRSeries Read(InputFile file)
    {
        if (file.Options.Format == RRFormat.Auto && IsMarkup(file.HeadText))
        {
            throw HrvError.UnknownFormat.Because(
                "It is XML or JSON of a kind that holds no RR intervals that HrvTools knows. "
                    + "GPX and TCX files hold only heart rate: export the original FIT file."
            );
        }

        var delimiter = Delimiters.Detect(file);
        var series = TableReader.Read(file, () => new DelimitedRows(file.OpenLines(), delimiter));

        // Elite HRV keeps the start only in the file's name.
        var named = DateText.Parse(Path.GetFileNameWithoutExtension(file.Path));
        return series.StartTime is null && named is { Kind: MomentKind.Dated }
            ? series.With(series.Info.With(Dated(series.Clock, named)))
            : series;
    }

    /// <summary>A name may tell when the file was saved, so the rows' own time of day takes only its date.</summary>
    private static Clock Dated(Clock own, Moment named) =>
        own.TimeOfDay is { } time
            ? own with
            {
                Date = named.Date?.AddDays(Math.Round((named.Seconds - time.TotalSeconds) / DateText.Day)),
            }
            : Clock.At(named) with
            {
                Origin = own.Origin,
            };

    private static bool IsMarkup(string head) =>
        head.TrimStart() is ['<', '?' or '!' or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z'), ..] or ['{', ..]
        && !head.Split('\n').Skip(1).Take(50).Any(line => NumberText.Parse(line) > 0);
}
