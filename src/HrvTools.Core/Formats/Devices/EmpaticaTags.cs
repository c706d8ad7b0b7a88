using HrvTools.Formats.Text;
using HrvTools.Series.Info;

namespace HrvTools.Formats.Devices;

/// <summary>The presses of an Empatica's button, which tags.csv lists as Unix times.</summary>
internal static class EmpaticaTags
{
    private const string FileName = "tags.csv";
    private const int MostTags = 100_000;

    /// <param name="file">One of the session's files. The tags of a_IBI.csv are in a_tags.csv.</param>
    /// <param name="kind">The word in that file's name, such as IBI.</param>
    /// <param name="start">The session's Unix start.</param>
    public static RecordingInfo Session(InputFile file, string kind, double start) =>
        file.Info.With(Clock.AtUnixTime(start)).WithMarkers(Read(file, kind, start));

    private static Marker[] Read(InputFile file, string kind, double start)
    {
        if ((file.IsPart ? file.Companion(FileName) : Beside(file, kind)) is not { } tags)
        {
            return [];
        }

        using var lines = tags.OpenLines();
        var markers = new List<Marker>();
        while (markers.Count < MostTags && lines.MoveNext())
        {
            var text = lines.Current.ToString().Trim();
            if (NumberText.Parse(text) is { } time)
            {
                markers.Add(new(Invariant($"Tag {markers.Count + 1}"), Math.Round(time - start, 6)));
            }
            else if (text.Length > 0)
            {
                file.Notes.AddOnce("Markers", $"Line {lines.Number} of its tags is no Unix time, and was left out.");
            }
        }

        return [.. markers];
    }

    private static InputFile? Beside(InputFile file, string kind)
    {
        var name = Path.GetFileName(file.Path);
        var at = name.LastIndexOf(kind, StringComparison.OrdinalIgnoreCase);
        if (at < 0)
        {
            return null;
        }

        var path = Path.Combine(
            Path.GetDirectoryName(file.Path) ?? "",
            name[..at] + "tags" + name[(at + kind.Length)..]
        );
        return File.Exists(path) ? file.Beside(path) : null;
    }
}
