using System.Text.RegularExpressions;
using HrvTools.Formats.Containers;
using HrvTools.Formats.Named;
using HrvTools.Formats.Signals;
using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Labs;

/// <summary>A BIDS physio file, with the sidecars and the events that it inherits.</summary>
internal static class BidsReader
{
    /// <summary>A dataset's root lies no farther up than subject, session and kind of data.</summary>
    private const int MostFoldersUp = 3;

    private static readonly Regex Name = new(@"^([a-z]+-[^_]+_)+physio\.tsv(\.gz)?$");
    private static readonly Dictionary<string, string> TagNames = new()
    {
        ["sub"] = "Subject",
        ["ses"] = "Session",
        ["acq"] = "Acquisition",
    };

    public static bool Recognises(InputFile file) =>
        Name.IsMatch(Path.GetFileName(file.Path)) && file.IsText && Inherited(file, "physio.json").Any();

    public static SignalFile Open(InputFile file)
    {
        var sidecars = Inherited(file, "physio.json").Select(Json.Read).ToList();
        Json Setting(string key) => sidecars.Select(sidecar => sidecar[key]).FirstOrDefault(value => value.Exists);
        var (columns, delimiter) = (Setting("Columns").Texts, file.HeadText.Contains('\t') ? '\t' : ' ');
        var layout = new TableLayout(() => new DelimitedRows(file.OpenLines(), delimiter), TableLayout.TopRows);
        if (columns.Length < layout.Width || columns.Length > layout.WrittenWidth)
        {
            throw HrvError.CorruptFile.Because(
                $"It has {layout.Width} columns, and its JSON sidecar names {columns.Length} under Columns."
            );
        }

        var hasHeader = layout.Rows is [var top, ..] && top[0] == columns[0];
        var table = new SampleTable(file, delimiter, hasHeader ? layout.Rows[0].Line + 1 : 1)
        {
            StatedRate = Setting("SamplingFrequency").Number,
        };
        var tags = Entities(file.Path)
            .Aggregate(TagSet.Empty, (some, entity) =>
                some.With(TagName(entity.Split('-')[0]), entity.Split(['-'], 2)[1])
            );
        var markers = Inherited(file, "events.tsv")
            .Take(1)
            .SelectMany(events => Markers(events, Setting("StartTime").Number))
            .ToList();
        return new(
            file.Info.WithMarkers(markers) with
            {
                Tags = tags,
            },
            [
                .. columns.Select(
                    (name, i) => new SignalChannel(name, Setting(name)["Units"].Text ?? "", () => table.Open(i))
                ),
            ]
        );
    }

    private static string TagName(string key) =>
        TagNames.TryGetValue(key, out var name) ? name : char.ToUpperInvariant(key[0]) + key[1..];

    private static string[] Entities(string path) =>
        [.. Path.GetFileName(path).Split('_').Where(part => part.IndexOf('-') > 0)];

    /// <summary>The files of a kind that have no entity but this one's, the nearest and most specific first.</summary>
    private static IEnumerable<InputFile> Inherited(InputFile file, string suffix)
    {
        var (own, folder) = (Entities(file.Path), Directory.GetParent(file.Path));
        for (var up = 0; up <= MostFoldersUp && folder is not null; up++)
        {
            var names = folder
                .EnumerateFiles("*" + suffix)
                .Where(one =>
                    one.Name.Split('_')[^1] == suffix
                    && one.Name.Split('_').Count(own.Contains) == one.Name.Count(sign => sign == '_')
                );
            foreach (var found in names.OrderByDescending(one => one.Name.Length))
            {
                yield return file.Beside(found.FullName);
            }

            var isInside = own.Contains(folder.Name) || own.Contains(folder.Parent?.Name);
            folder = isInside ? folder.Parent : null;
        }
    }

    private static List<Marker> Markers(InputFile events, double? start)
    {
        try
        {
            var table = NamedTableReader.Read(events, "onset");
            var (onset, duration, name) = (
                table.Require("onset"),
                table.Find("duration"),
                table.Find("trial_type", "value")
            );
            if (start is null)
            {
                events.Notes.Add("Markers", "Its sidecar has no StartTime, so its events count from its first sample.");
            }

            if (table.Rows.Count(row => table.Time(row, onset) is null) is > 0 and var untimed)
            {
                events.Notes.Add("Markers", $"{untimed} of its events have no onset, and were left out.");
            }

            return
            [
                .. from row in table.Rows
                let time = table.Time(row, onset)
                let seconds = table.Time(row, duration)?.Seconds
                where time is not null
                select new Marker(
                    row[name] == "n/a" ? "" : row[name],
                    time.Seconds - (start ?? 0),
                    seconds > 0 ? seconds : null
                ),
            ];
        }
        catch (HrvException fault)
        {
            var note = new Note("Markers", $"{Path.GetFileName(events.Path)} gave no markers. {fault.Message}");
            events.Notes.Add(fault.Error == HrvError.EmptyInput ? note with { Level = NoteLevel.Routine } : note);
            return [];
        }
    }
}
