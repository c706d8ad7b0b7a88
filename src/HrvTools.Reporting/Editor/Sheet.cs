using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Signals;
using HrvTools.Steps.Cleaning;
using HrvTools.Steps.Editing;

namespace HrvTools.Reporting.Editor;

/// <summary>
/// One recording in the editor. It shows the beats as they were read or found, since edits come before all other steps,
/// and the stretch that its piped parts span.
/// </summary>
internal sealed class Sheet
{
    private const double FinestRate = 360;
    private const double CoarsestRate = 125;
    private const double MostSamples = 20e6;
    private const double QrsSeconds = 0.04;
    private const double PulseSeconds = 0.12;

    private readonly int start;
    private readonly int count;

    public Sheet(List<RRSeries> parts)
    {
        Parts = parts;
        Original.RequireKind("a review", SeriesKind.Intervals);
        var (from, to) = (parts.Min(part => part.Extent.From), parts.Max(part => part.Extent.To));
        (start, count) = new Stretch(from, to).Among(Original.Times);
        (start, count) = (Math.Min(start, Original.Beats - 1), Math.Max(1, count));
        Stretch = new(
            start > 0 ? Original.StartOf(start) : Math.Min(Original.TimeZero, Original.FirstBeatTime),
            start + count < Original.Beats ? Original.Times[start + count - 1] : Original.Extent.To
        );
        Shown = count == Original.Beats ? Original : Original.Slice(start, count, Original.Info);
    }

    public List<RRSeries> Parts { get; }

    public RRSeries Original => Parts[0].Original;

    public RRSeries Shown { get; }

    public List<RRArtifact> Doubts { get; private set; } = [];

    public PackedLead[] Leads { get; private set; } = [];

    /// <summary>The hours of all its leads. A small heart's count for more, as its waves are shorter.</summary>
    public double LeadHours => Sources.Length * Stretch.Seconds / TimeScale / 3600;

    /// <summary>A surrogate keeps its source, but its beats are not in that waveform.</summary>
    public static HrvSignal? WaveformOf(RRSeries series) =>
        series.Source.Waveform is { } signal && series.Original.AreFound ? signal : null;

    private Stretch Stretch { get; }

    private double TimeScale => PopulationProfile.Of(Original.Population).TimeScale;

    private (string Name, string Unit, SampleSource Data)[] Sources =>
        WaveformOf(Original) is { } signal ? [(signal.Channel, signal.Unit, signal.Data), .. signal.OtherLeads] : [];

    public static List<RRArtifact> DoubtsOf(RRSeries series, Workers workers) =>
        series.Beats < ArtifactFinder.LeastBeats ? [] : ArtifactFinder.Find(series, new(), workers).Artifacts;

    /// <summary>Does the slow work, once the page is known not to be too long.</summary>
    public void Read(Workers workers)
    {
        Doubts = DoubtsOf(Original, workers)
            .FindAll(doubt => doubt.Index >= start && doubt.Index + doubt.Span <= start + count);
        var sources = Sources;
        var rate = Math.Max(CoarsestRate, Math.Min(FinestRate, MostSamples / (3600 * LeadHours))) / TimeScale;
        Leads = workers.Map(sources.Length, i => new PackedLead(sources[i].Data, Stretch, rate, workers));
    }

    /// <summary>The type Recording of types.js.</summary>
    public object Describe(string title)
    {
        var axis = new BeatAxis(Original);
        var first = axis.Opening(start);
        int[] beats = [.. Enumerable.Range(first, axis.Closing(start + count - 1) - first + 1)];
        int? Before(int beat) => beat == first ? null : axis.IntervalBefore(beat);
        Beat At(int beat) =>
            Before(beat) is { } own ? Original.Closing(own) : Original.Opening(axis.IntervalBefore(beat + 1)!.Value);
        object ByBeat(IEnumerable<int> some, Func<int, object> value) =>
            some.Select(beat => (TagSet.Text(beat - first), (object?)value(beat)));

        var signal = WaveformOf(Original);
        var isPulse =
            signal?.Signal == SignalKind.Ppg || (signal?.Signal == SignalKind.Auto && Original.Source.Heights is null);
        return Json.Members(
            ("title", title),
            ("name", Original.Name),
            (
                "tags",
                Parts[0]
                    .Tags.Where(tag => Parts.TrueForAll(part => Equals(part.Tags[tag.Key], tag.Value)))
                    .Where(tag => tag.Key != TagSet.Event || Parts[0].TimeZero == Original.TimeZero)
                    .Select(tag => (tag.Key, (object?)TagSet.Text(tag.Value)))
            ),
            ("fingerprint", Original.Fingerprint.ToString()),
            ("quality", Shown.Quality.ToString()),
            ("from", Elapsed(Stretch.From)),
            ("to", Elapsed(Stretch.To)),
            ("areFound", axis.AreFound),
            ("timeScale", TimeScale),
            ("peakWidth", TimeScale * (isPulse ? PulseSeconds : QrsSeconds)),
            ("times", beats.Select(beat => Math.Round(axis[beat], 6))),
            ("intervals", beats.Select(beat => Before(beat) is { } own ? Math.Round(Original.Intervals[own], 3) : 0)),
            ("labels", string.Concat(beats.Select(beat => At(beat).IsLabelled ? At(beat).Label : ' '))),
            ("flagged", ByBeat(beats.Where(beat => At(beat).By == Labeller.Device), _ => true)),
            (
                "parts",
                ByBeat(beats.Where(beat => Before(beat) is { } own && axis.Parts(own) > 1), beat =>
                    axis.Parts(Before(beat)!.Value)
                )
            ),
            (
                "bridges",
                ByBeat(beats.Where(beat => Before(beat) is null).Append(beats[^1] + 1), beat => axis.BridgeBefore(beat))
            ),
            (
                "doubts",
                Doubts.Select(doubt =>
                    Json.Members(
                        ("first", axis.Closing(doubt.Index) - first),
                        ("last", Math.Max(axis.Closing(doubt.Index), axis.FirstFrom(doubt.End)) - first),
                        ("action", doubt.Action.ToString()),
                        ("label", doubt.Label)
                    )
                )
            ),
            (
                "events",
                Events()
                    .Select(one =>
                        Json.Members(("text", one.Text), ("from", Elapsed(one.From)), ("to", Elapsed(one.To)))
                    )
            ),
            (
                "leads",
                Leads.Zip(Sources, (lead, source) =>
                    Json.Members(
                        ("name", source.Name),
                        ("unit", source.Unit),
                        ("rate", lead.Rate),
                        ("start", lead.Start)
                    )
                )
            )
        );
    }

    private double Elapsed(double time) => Math.Round(time - Original.TimeZero, 6);

    private IEnumerable<(string Text, double From, double To)> Events()
    {
        var markers = Original.Source.Markers.Select(
            (marker, i) => (marker.Title(i), marker.Start, marker.Start + (marker.Seconds ?? 0))
        );
        var cut = Parts.Where(part => part.Tags[TagSet.Event] is not null && part.Beats < Original.Beats);
        return markers
            .Concat(cut.Select(part => (TagSet.Text(part.Tags[TagSet.Event]), part.Extent.From, part.Extent.To)))
            .Distinct();
    }
}
