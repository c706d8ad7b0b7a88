using System.Globalization;
using HrvTools.Formats.Text;

namespace HrvTools.Formats.Research;

/// <summary>What a WFDB header says that matters to annotations.</summary>
internal sealed record WfdbHeader(double TicksPerSecond, DateTime? Start, HashSet<string> SignalFiles)
{
    private const double DefaultRate = 250;

    /// <summary>Null if the text is no header.</summary>
    public static WfdbHeader? Parse(string text)
    {
        var lines = text.Split('\r', '\n')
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

        var dated = DateTime.TryParseExact(
            string.Join(" ", record.Skip(4).Take(2)),
            ["H:m:s.FFFFFF d/M/yyyy", "H:m:s d/M/yyyy"],
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var start
        );
        return new(
            rate == 0 ? DefaultRate : rate,
            dated ? start : null,
            [.. lines.Skip(1).Select(fields => fields[0])]
        );
    }
}
