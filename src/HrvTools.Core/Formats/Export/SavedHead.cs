using System.Globalization;
using System.Text;
using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Export;

/// <summary>The lines that open our own CSV of a series or a waveform. docs/formats.md specifies them.</summary>
internal sealed class SavedHead(Rows rows, RecordingInfo info)
{
    private const string TimeFormat = "yyyy-MM-ddTHH:mm:ss.FFFFFFF";
    private const int NumbersInLine = 100;

    private readonly List<Marker> markers = [];
    private readonly List<Note> notes = [];
    private readonly List<ClockChange> changes = [];

    public RecordingInfo Info =>
        info.WithMarkers(markers).WithNotes(notes).With(info.Clock with { Changes = [.. changes] });

    public static string Line(string key, params object?[] cells) =>
        $"# {key},{string.Join(",", cells.Select(cell => cell is string text ? Escape(text) : TagSet.Text(cell)))}";

    public static IEnumerable<string> Lines(string key, IEnumerable<double> numbers) =>
        numbers
            .Select((number, i) => (number, i))
            .GroupBy(one => one.i / NumbersInLine, one => (object)one.number)
            .Select(part => Line(key, [.. part]));

    public static IEnumerable<string> Lines(RecordingInfo info, IEnumerable<Note> notes)
    {
        var clock = info.Clock;
        string?[] facts =
        [
            Line("Steps", [.. info.History.Steps.Split(["; "], StringSplitOptions.None)]),
            clock.Start is { } start
                ? Line("Start", start.ToString(TimeFormat, CultureInfo.InvariantCulture), clock.UtcOffset?.TotalMinutes)
                : null,
            clock is { Date: null, TimeOfDay: { } time }
                ? Line("TimeOfDay", time.TotalSeconds, clock.UtcOffset?.TotalMinutes)
                : null,
            clock.LocalOffset is { } local ? Line("LocalOffset", local.TotalSeconds) : null,
            clock.Origin != 0 ? Line("Origin", clock.Origin) : null,
            .. clock.Changes.Select(change => Line("ClockChange", change.After, change.Ahead)),
            info.Population != Population.Adult ? Line("Population", info.Population) : null,
            info.Source.Group is { } group ? Line("Group", group) : null,
            .. info.Tags.Select(tag => Line("Tag", tag.Key, TypeOf(tag.Value), TagSet.Text(tag.Value))),
            .. info.Source.Markers.Select(marker => Line("Marker", marker.Text, marker.Start, marker.Seconds)),
            .. notes.Select(note =>
                Line(
                    "Note",
                    note.Id,
                    note.Message,
                    note.Level,
                    note.Index,
                    note.Stretch?.From,
                    note.Stretch?.To,
                    note.IsFromImport ? 1 : 0
                )
            ),
        ];
        return facts.OfType<string>();
    }

    /// <summary>
    /// Makes a user's text safe for one cell under any delimiter, by percent codes. With no separator, quote or line
    /// end left in it, and none of = + - @ at its start, no spreadsheet can take a part of it for a formula.
    /// </summary>
    public static string Escape(string text)
    {
        bool NeedsEscape(char sign, int at) =>
            sign is '%' or ',' or ';' or '"'
            || char.IsControl(sign)
            || (at == 0 && sign is '=' or '+' or '-' or '@' or '\'')
            || ((at == 0 || at == text.Length - 1) && (char.IsWhiteSpace(sign) || sign is '\uFEFF' or '\u200B'));
        static string Coded(char sign) =>
            string.Concat(Encoding.UTF8.GetBytes([sign]).Select(code => Invariant($"%{code:X2}")));
        return string.Concat(text.Select((sign, at) => NeedsEscape(sign, at) ? Coded(sign) : sign.ToString()));
    }

    public static bool Opens(InputFile file, string signature) =>
        file.HeadText.TrimStart('"', ' ', '\r', '\n').StartsWith(signature, StringComparison.Ordinal);

    /// <summary>A spreadsheet may have saved it again with its own delimiter.</summary>
    public static char DelimiterOf(InputFile file) => file.HeadText.FirstOrDefault(sign => sign is ',' or ';' or '\t');

    /// <summary>Reads the version on the signature's line.</summary>
    public int Version(int newest) =>
        Number(1) switch
        {
            var version when version > newest => throw HrvError.NewerFormat.Because(
                $"It has format version {version}, and this HrvTools reads up to {newest}. Update HrvTools."
            ),
            var version when version >= 1 && version % 1 == 0 => (int)version,
            _ => throw Damaged(),
        };

    /// <summary>Takes in the current line, which is one that both kinds of file have.</summary>
    public void Read()
    {
        if (rows[0] is "# Marker")
        {
            markers.Add(new(Text(1), Number(2), rows[3].IsEmpty ? null : Number(3)));
        }
        else if (rows[0] is "# ClockChange")
        {
            changes.Add(new(Seconds(1), Seconds(2)));
        }
        else if (rows[0] is "# Note")
        {
            notes.Add(
                new(Text(1), Text(2))
                {
                    Level = rows[3].IsEmpty ? NoteLevel.Warning : Name<NoteLevel>(3),
                    Index = rows[4].IsEmpty ? null : Text(4),
                    Stretch = rows[5].IsEmpty ? null : new(Seconds(5), Seconds(6)),
                    IsFromImport = rows[7] is "1",
                }
            );
        }
        else
        {
            info = rows[0] switch
            {
                "# Name" => info.With(info.Source with { Name = Text(1) }),
                "# Group" => info.With(info.Source with { Group = Text(1) }),
                "# Steps" => info.With(
                    new History(string.Join("; ", rows.ToArray().Skip(1).Select(Uri.UnescapeDataString)))
                ),
                "# Start" => Starting(
                    DateText.Parse(Text(1))?.OnItsDate is { } start ? Clock.At(start) : throw Damaged()
                ),
                "# TimeOfDay" when Number(1) is >= 0 and <= DateText.Day => Starting(new(null, Moment.Span(Number(1)))),
                "# Origin" => info.WithOrigin(Seconds(1)),
                "# LocalOffset" => info.With(info.Clock.WithLocalOffset(Number(1))),
                "# Population" => info with { Population = Name<Population>(1) },
                "# Tag" when !rows[1].IsEmpty && info.Tags.Count < TableSample.MostColumns => info.WithTag(
                    Text(1),
                    Tag()
                ),
                _ => throw Damaged(),
            };
        }
    }

    public HrvException Damaged() =>
        HrvError.CorruptFile.AtLine(
            rows.Line,
            $"{NumberText.Quote(rows.Text.AsSpan())} is not what HrvTools writes there."
        );

    public string Text(int column) => Uri.UnescapeDataString(rows[column].ToString());

    public double Number(int column, double most = 1e50) =>
        NumberText.TryParse(rows[column], out var value) && Math.Abs(value) <= most ? value : throw Damaged();

    public double Seconds(int column) => Number(column, SeriesBuilder.LatestTime);

    public T Name<T>(int column)
        where T : struct =>
        rows[column] is [>= 'A' and <= 'Z', ..] && Enum.TryParse(rows[column].ToString(), out T value)
            ? value
            : throw Damaged();

    private static string TypeOf(object? tag) =>
        tag switch
        {
            null => "null",
            bool => "bool",
            int => "int",
            long => "long",
            double => "double",
            _ => "text",
        };

    private RecordingInfo Starting(Clock clock) =>
        info.With(
            clock with
            {
                Origin = info.Clock.Origin,
                UtcOffset = rows[2].IsEmpty ? null : TimeSpan.FromMinutes(Number(2, 24 * 60)),
            }
        );

    private object? Tag() =>
        (rows[2].ToString(), Text(3)) switch
        {
            ("null", _) => null,
            ("text", var text) => text,
            ("bool", var text) when bool.TryParse(text, out var flag) => flag,
            ("int", var text) when int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var n) =>
                n,
            ("long", var text)
                when long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var n) => n,
            ("double", var text) when Portable.TryParse(text.AsSpan(), out var number) => number,
            _ => throw Damaged(),
        };
}
