using System.Globalization;
using HrvTools.Formats.Text;
using HrvTools.Series;
using HrvTools.Series.Info;

namespace HrvTools.Formats.Research;

/// <summary>A WFDB header: its record line, and the fields of each line on a signal or a segment.</summary>
internal sealed record WfdbHeader(double TicksPerSecond, Clock Clock, int Signals, string[][] Lines)
{
    public const long MostFrames = 1L << 50;

    private const double DefaultRate = 250;
    private const int LongestText = 1 << 20;

    public HashSet<string> SignalFiles { get; } = [.. Lines.Select(fields => fields[0])];

    /// <summary>The length of the record, if it is stated.</summary>
    public long? Frames { get; private init; }

    public long? Segments { get; private init; }

    public required string File { get; init; }

    public bool HasSegments => Segments is not null;

    /// <summary>
    /// Whether a file holds its signals. A header that was written on Windows may spell it otherwise.
    /// </summary>
    public bool Names(string path) => SignalFiles.Contains(Path.GetFileName(path), StringComparer.OrdinalIgnoreCase);

    public static bool IsHeader(string path) => path.EndsWith(".hea", StringComparison.OrdinalIgnoreCase);

    public static bool IsNamedAsSignals(string path) => path.EndsWith(".dat", StringComparison.OrdinalIgnoreCase);

    /// <summary>The header of the same base name, if there is one.</summary>
    public static WfdbHeader? Beside(InputFile file)
    {
        string[] candidates = [Path.ChangeExtension(file.Path, "hea"), Path.ChangeExtension(file.Path, "HEA")];
        var path = Array.Find(candidates, System.IO.File.Exists);
        return path is null ? null : Read(file.Beside(path));
    }

    /// <summary>The header that lists this signal file: its namesake, or else the only one in the folder.</summary>
    public static WfdbHeader? Naming(InputFile file)
    {
        var name = Path.GetFileName(file.Path);
        if (Beside(file) is { } namesake)
        {
            return namesake.Names(name) ? namesake : null;
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(file.Path));
        if (!IsNamedAsSignals(name) || file.IsText || !Directory.Exists(folder))
        {
            return null;
        }

        var naming = Directory
            .EnumerateFiles(folder!, "*.hea")
            .Select(file.Candidate)
            .Where(header => Read(header)?.Names(name) == true);
        return naming.Take(2).ToList() is [var only] ? Read(file.Beside(only.Path)) : null;
    }

    public static WfdbHeader Require(InputFile file) =>
        Read(file)
        ?? throw HrvError.CorruptFile.Because(
            "Its first line is not a WFDB record line: name, signals, sampling rate."
        );

    public static long? ParseCount(string? text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count <= MostFrames
            ? count
            : null;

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
            ParseStart(record.ElementAtOrDefault(4) ?? "", record.ElementAtOrDefault(5) ?? ""),
            (int)Math.Min(NumberText.Parse(signals) ?? 0, int.MaxValue),
            [.. lines.Skip(1)]
        )
        {
            File = file.Path,
            Frames = ParseCount(record.ElementAtOrDefault(3)) is > 0 and var frames ? frames : null,
            Segments = record[0].Split('/') is [_, var segments] ? ParseCount(segments) : null,
        };
    }

    /// <summary>The base time is [[hours:]minutes:]seconds, and the seconds may have a fraction.</summary>
    private static Clock ParseStart(string time, string date)
    {
        var parts = time.Split(':');
        var seconds = parts.Aggregate(0.0, (sum, part) => 60 * sum + (NumberText.Parse(part) ?? double.NaN));
        var isTimeOfDay = parts.Length <= 3 && seconds is >= 0 and < 86400;
        return Clock.At(
            DateText.Date(date, DateOrder.Day),
            isTimeOfDay ? Moment.Span(Math.Round(seconds, 6)) : null,
            mayBeBlank: true
        );
    }
}
