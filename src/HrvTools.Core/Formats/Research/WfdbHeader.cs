using System.Globalization;
using HrvTools.Formats.Text;

namespace HrvTools.Formats.Research;

/// <summary>What a WFDB header says that matters to annotations.</summary>
internal sealed record WfdbHeader(double TicksPerSecond, DateTime? Start, int Signals, HashSet<string> SignalFiles)
{
    private const double DefaultRate = 250;
    private const int LongestText = 1 << 20;

    /// <summary>Null if the text is no header.</summary>
    public static WfdbHeader? Read(InputFile file)
    {
        using var reader = file.OpenText();
        var text = new char[file.Head.Length < 4096 ? 4096 : LongestText];
        var lines = new string(text, 0, reader.ReadBlock(text, 0, text.Length))
            .Split('\r', '\n')
            .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .Where(fields => fields is [[not '#', ..], ..])
            .ToList();
        if (lines is not [[_, var signals, ..] record, ..] || !NumberText.IsDigits(signals.AsSpan()))
        {
            return null;
        }

        var stated = record.Length == 2 ? DefaultRate : NumberText.Parse(record[2].Split('/', '(')[0]);
        if (stated is not { } rate)
        {
            return null;
        }

        return new(
            rate == 0 ? DefaultRate : rate,
            record is [_, _, _, _, var time, var date, ..] ? ParseStart(time, date) : null,
            (int)Math.Min(NumberText.Parse(signals) ?? 0, int.MaxValue),
            [.. lines.Skip(1).Select(fields => fields[0])]
        );
    }

    /// <summary>The base time is [[hours:]minutes:]seconds, and the seconds may have a fraction.</summary>
    private static DateTime? ParseStart(string time, string date)
    {
        var parts = time.Split(':');
        var seconds = parts.Aggregate(0.0, (sum, part) => 60 * sum + (NumberText.Parse(part) ?? double.NaN));
        var isTimeOfDay = parts.Length <= 3 && seconds is >= 0 and < 86400;
        var dated = DateTime.TryParseExact(
            date,
            "d/M/yyyy",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day
        );
        return dated && isTimeOfDay ? day.AddTicks((long)Math.Round(seconds * 1e6) * 10) : null;
    }
}
