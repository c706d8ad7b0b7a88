using HrvTools.Series.Notes;

namespace HrvTools.Series.Info;

/// <summary>What a series or a waveform carries besides its values.</summary>
internal sealed record RecordingInfo(Source Source, Clock Clock, History History)
{
    public const int MostMarkers = 100_000;

    public RecordingInfo(string name, string steps)
        : this(new Source(name), new Clock(), new History(steps)) { }

    public TagSet Tags { get; init; } = TagSet.Empty;

    public Population Population { get; init; }

    public RecordingInfo After(string step) =>
        With(History with { Steps = $"{History.Steps}; {step}", Selection = null });

    public RecordingInfo With(Source source) => this with { Source = source };

    public RecordingInfo With(Clock clock) => this with { Clock = clock };

    public RecordingInfo With(History history) => this with { History = history };

    public RecordingInfo WithMarkers(IEnumerable<Marker> markers)
    {
        var cut = new Note("Markers", $"Only its first {MostMarkers} markers were kept.") { IsFromImport = true };
        var info = With(Source with { Markers = [.. markers.Take(MostMarkers)] });
        return markers.Skip(MostMarkers).Any() ? info.WithNotes([cut]) : info;
    }

    public RecordingInfo WithOrigin(double origin) => With(Clock with { Origin = origin });

    public RecordingInfo WithMainFile(string path) => With(Source with { MainFile = path });

    public RecordingInfo WithNotes(IEnumerable<Note> notes) =>
        With(History with { Notes = [.. History.Notes.Union(notes)] });

    public RecordingInfo WithTag(string name, object? value) => this with { Tags = Tags.With(name, value) };
}
