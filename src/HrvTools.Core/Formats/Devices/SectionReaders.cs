using HrvTools.Formats.Text;
using HrvTools.Series.Info;

namespace HrvTools.Formats.Devices;

/// <summary>The two formats that are built like INI files: Polar's HRM and Suunto's SDF.</summary>
internal static class SectionReaders
{
    private const string RRMode = "238";

    public static bool IsSdf(InputFile file) =>
        file.Mentions("[HEADER]") && (file.Mentions("[POINTS]") || file.Mentions("[CUSTOM1]"));

    public static RRSeries ReadPolarHrm(InputFile file)
    {
        var (settings, intervals) = ReadSections(file, "[Params]", "[HRData]");
        if (settings("Interval") != RRMode)
        {
            throw HrvError.NoIntervals.Because(
                $"It holds heart rate every {settings("Interval") ?? "few"} s, not intervals. "
                    + $"Record in the watch's R-R mode, and export that session."
            );
        }

        var length = new StampColumn().TryNext(settings("Length").AsSpan(), out var seconds) ? seconds : (double?)null;
        return intervals.Build(
            file.Info.With(StampColumn.ClockOf($"{settings("Date")} {settings("StartTime")}")),
            length
        );
    }

    public static RRSeries ReadSdf(InputFile file)
    {
        var (settings, intervals) = ReadSections(file, "[HEADER]", "[CUSTOM1]");
        if (intervals.Count == 0)
        {
            throw HrvError.NoIntervals.Because(
                "It has no intervals under [CUSTOM1]. Record with R-R logging on, and export that session."
            );
        }

        // Suunto writes 10:05.30 for half a minute past five past ten.
        DateTime? Time(string key) => DateText.Parse(settings(key)?.Replace(':', '.') ?? "")?.OnItsDate;
        var start = Time("STARTTIME");
        return intervals.Build(file.Info.With(Clock.At(start)), (Time("ENDTIME") - start)?.TotalSeconds);
    }

    /// <summary>Other sections are full of numbers too, so only the first column of the one named is read.</summary>
    private static (Func<string, string?> Settings, IntervalList Intervals) ReadSections(
        InputFile file,
        string header,
        string data
    )
    {
        const int MostSettings = 1000;
        var settings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var intervals = new IntervalList(file, "line");
        bool inHeader = false;
        bool inData = false;
        using var lines = file.OpenLines();
        while (lines.MoveNext())
        {
            var line = lines.Current.Trim([' ', '\t', '\0', '\x1A', '\uFEFF']);
            var equals = line.IndexOf('=');
            if (line is ['[', ..])
            {
                inHeader = line.Equals(header.AsSpan(), StringComparison.OrdinalIgnoreCase);
                inData = line.Equals(data.AsSpan(), StringComparison.OrdinalIgnoreCase);
            }
            else if (inHeader && settings.Count < MostSettings && equals > 0)
            {
                settings[line[..equals].Trim().ToString()] = line[(equals + 1)..].Trim().ToString();
            }
            else if (inData && !line.IsEmpty)
            {
                var end = line.IndexOfAny('\t', ' ');
                intervals.Add(end > 0 ? line[..end] : line, lines.Number);
            }
        }

        return (key => settings.TryGetValue(key, out var value) ? value : null, intervals);
    }
}
