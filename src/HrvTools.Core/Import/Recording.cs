using HrvTools.Beats;
using HrvTools.Formats;
using HrvTools.Formats.Containers;
using HrvTools.Formats.Groups;
using HrvTools.Formats.Named;
using HrvTools.Formats.Research;
using HrvTools.Formats.Signals;
using HrvTools.Formats.Tables;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;
using HrvTools.Series.Signals;

namespace HrvTools.Import;

/// <summary>The one way in: an opened file, which gives its series, a channel or its groups of rows.</summary>
internal sealed class Recording(InputFile file)
{
    private const double LeastWaveformRate = 20;

    private SignalFile? Content => field ??= KnownFormats.Channels(file);

    public static Recording Open(string path, ImportOptions options, Workers workers) =>
        new(
            FileFaults.Explained(() => InputFile.At(Spelling.OnDisk(FileFaults.WithHeader(path)), options, [], workers))
        );

    /// <summary>
    /// The file that stands for the recording that this one leads to, and all that are read for it. No samples are
    /// read. A file that cannot be read stands alone, and importing it says why. A BrainVision recording is never
    /// part of another, although a renamed copy of its header still names its files.
    /// </summary>
    public static (string Main, string[] Files, bool MayBePart) FilesOf(string path, Workers workers)
    {
        try
        {
            var source = FileFaults.Explained(Open(path, new(), workers).Gather);
            string[] files = [.. source.Files.Prepend(path).Distinct()];
            return (source.MainFile ?? path, files, source.Format != RRFormat.BrainVision);
        }
        catch (HrvException fault)
        {
            // A header passes over damaged annotations, so they must fail by themselves.
            return (path, [path], fault.Error != HrvError.CorruptFile);
        }
    }

    /// <summary>The file's own beats, or else those that are found in its waveform.</summary>
    public List<RRSeries> Series() =>
        FileFaults.Explained(() =>
            file.Options is { Channel: null, Signal: SignalKind.Auto } ? OwnOrFoundBeats() : [FoundBeats()]
        );

    /// <summary>For a table of several recordings, a way to read each, so that a bad one costs only itself.</summary>
    public IEnumerable<Func<RRSeries>> Groups(string[] groupBy)
    {
        var table = FileFaults.Explained(() => new GroupedTable(file, groupBy));
        return table.Groups.Select<RowGroup, Func<RRSeries>>(group => () => Completed(table.Read(group), group.Notes));
    }

    public Hypnogram Hypnogram(double epochSeconds) =>
        FileFaults.Explained(() => Formats.Named.Hypnogram.Read(file, epochSeconds));

    public NamedTable Table(string[] landmarks) => FileFaults.Explained(() => NamedTableReader.Read(file, landmarks));

    public HrvSignal Signal() =>
        FileFaults.Explained(() =>
        {
            var (info, channels) = Content
                ?? throw HrvError.UnknownFormat.Because(
                    "It is in no format of waveforms that HrvTools knows. Export it as EDF or text."
                );
            var (channel, source) = FirstAlive(ChannelChoice.Of(channels, file.Options));
            var notes = file.Notes.Select(note => note.Placed(_ => new(source.Seconds, source.Seconds)));
            var kind = file.Options.Signal == SignalKind.Auto ? channel.Kind : file.Options.Signal;
            var completed = Completed(channel.Describe?.Invoke(info) ?? info, notes);
            var others = ChannelChoice
                .OtherLeads(channels, channel, file.Options)
                .Select(lead => (lead.Name, lead.Unit, Data: TryOpen(lead)));
            return new HrvSignal(completed, channel.Name, kind, channel.Unit, source)
            {
                OtherLeads =
                [
                    .. from lead in others
                    where (lead.Data?.Rate, lead.Data?.Count) == (source.Rate, source.Count)
                    select (lead.Name, lead.Unit, lead.Data!),
                ],
                Belt = channels
                    .Where(one => ChannelNames.IsBelt(one.Name) && one != channel)
                    .Select(TryOpen)
                    .FirstOrDefault(belt => belt?.Varies(file.Workers) == true),
            };
        });

    /// <summary>The file's markers and clock, whether or not it holds a heart.</summary>
    public List<RecordingInfo> Markers() =>
        FileFaults.Explained(() =>
        {
            try
            {
                if (KnownFormats.Beats(file) is { } own)
                {
                    return own.ConvertAll(series => Completed(series, file.Notes).Info);
                }
            }
            catch (HrvException) when (Content is not null)
            {
                file.Notes.Clear();
            }

            var (info, channels) = Content ?? throw HrvError.UnknownFormat.Because("It holds no recording.");
            var hearts = channels.Any(channel => channel.Kind != SignalKind.Auto)
                ? ChannelChoice.Of(channels, file.Options)
                : channels;
            var streams = Array.FindAll(hearts, channel =>
                channel.Describe is not null && TryOpen(channel) is not null
            );
            var timed = streams.Length > 0 ? FirstAlive(streams).Item1 : null;
            return [Completed(timed?.Describe!(info) ?? info, file.Notes)];
        });

    private Source Gather()
    {
        // What gzip packed has its companions outside, as BIDS has its sidecars and events.
        if (Archive.Recognises(file) && !Archive.IsZip(file))
        {
            return new Recording(file.Part(() => new GzipContent(file.Open()))).Gather();
        }

        if (!KnownFormats.MayHaveCompanions(file))
        {
            return file.Info.Source;
        }

        try
        {
            if (KnownFormats.Beats(file) is [var own, ..])
            {
                GatherSegments();
                return own.Source;
            }
        }
        catch (HrvException) when (Content is not null)
        {
            file.Notes.Clear();
        }

        // Each signal of a WFDB record may have a file of its own.
        Array.ForEach(Content?.Info.Source.Format == RRFormat.Wfdb ? Content.Channels : [], channel =>
            TryOpen(channel)
        );
        return (Content?.Info ?? file.Info).Source;
    }

    /// <summary>A WFDB record's segments belong to it, even if its beats come from annotations.</summary>
    private void GatherSegments()
    {
        try
        {
            _ = WfdbHeader.IsHeader(file.Path) ? Content : null;
        }
        catch (HrvException)
        {
            // Annotations are often kept without the samples.
        }
    }

    /// <summary>A lead may be empty or never have been connected, and a slow channel holds a rate.</summary>
    private (SignalChannel, SampleSource) FirstAlive(SignalChannel[] candidates)
    {
        var before = file.Notes.Count;
        foreach (var channel in candidates.Length > 1 ? candidates : [])
        {
            if (TryOpen(channel) is { Rate: >= LeastWaveformRate } source && source.Varies(file.Workers))
            {
                return (channel, source);
            }

            file.Notes.RemoveRange(before, file.Notes.Count - before);
        }

        return (candidates[0], Guarded(candidates[0].Open()));
    }

    private static SampleSource Guarded(SampleSource source) =>
        source with
        {
            Blocks = workers => FileFaults.Explained(source.Blocks(workers)),
        };

    /// <summary>A channel that only helps may be empty or damaged, and the recording is none the worse.</summary>
    private static SampleSource? TryOpen(SignalChannel channel)
    {
        try
        {
            return Guarded(FileFaults.Explained(channel.Open));
        }
        catch (HrvException)
        {
            return null;
        }
    }

    private RRSeries FoundBeats() => BeatFinder.Find(Signal(), file.Workers);

    private List<RRSeries> OwnOrFoundBeats()
    {
        HrvException? refusal = null;
        try
        {
            if (KnownFormats.Beats(file) is { } own)
            {
                return own.ConvertAll(series => Completed(series, file.Notes));
            }
        }
        catch (HrvException fault) when (file.Options is { Column: null, Annotator: null })
        {
            // Only reading a table shows that its numbers are no intervals.
            refusal = SignalShape.AsWaveform(fault, FirstSamples) ?? fault;
        }

        file.Notes.Clear();
        if (refusal is { Error: not HrvError.WaveformOnly } && !NamesHeartChannel())
        {
            throw refusal;
        }

        try
        {
            return [FoundBeats()];
        }
        catch (HrvException fault) when (fault.Error is not (HrvError.CorruptFile or HrvError.LimitExceeded))
        {
            var cause = refusal is { Error: HrvError.WaveformOnly or HrvError.CorruptFile } ? refusal : null;
            throw fault.Reworded(
                $"{cause?.Message ?? "It holds a waveform."} Its beats could not be found: {fault.Message}",
                cause?.Error ?? (refusal is null ? HrvError.WaveformOnly : fault.Error)
            );
        }
    }

    /// <summary>At whatever rate. None if the file has no one channel.</summary>
    private double[] FirstSamples()
    {
        try
        {
            return Open(file.Path, new() { SampleRate = 100 }, file.Workers)
                .Signal()
                .Data.Read(0, SignalShape.MostValues, file.Workers);
        }
        catch (HrvException)
        {
            return [];
        }
    }

    private bool NamesHeartChannel()
    {
        try
        {
            return Content?.Channels.Any(channel => channel.Kind != SignalKind.Auto) == true;
        }
        catch (HrvException)
        {
            return false;
        }
    }

    private RRSeries Completed(RRSeries series, NoteList notes) =>
        series.With(Completed(series.Info, notes.Select(note => note.Placed(series.Before))));

    /// <summary>Adds the reader's notes, and what the user knows that the file does not.</summary>
    private RecordingInfo Completed(RecordingInfo info, IEnumerable<Note> notes)
    {
        if (file.Options.Start is { } given)
        {
            var own = info.Clock;
            var time = given.Kind == MomentKind.DateAlone ? own.TimeOfDay ?? TimeSpan.Zero : Moment.Span(given.Seconds);
            var apart =
                (time - own.TimeOfDay)
                + (given.Date - own.Date ?? TimeSpan.Zero)
                + (own.UtcOffset - given.Zone ?? TimeSpan.Zero);
            var differs = apart?.Duration().TotalSeconds >= 1;
            var outcome = own.Start is null
                ? Invariant($"{own.TimeOfDay:hh\\:mm\\:ss}, and -StartTime replaced it")
                : Invariant($"{own.Start:yyyy-MM-dd HH:mm:ss}, so -StartTime was not used");
            notes = differs ? notes.Append(new("StartTime", $"The file states its start, {outcome}.")) : notes;
            var zone = given.Zone ?? (differs ? null : own.UtcOffset);
            var supplied = own with { Date = given.Date, TimeOfDay = time, UtcOffset = zone };
            info = own.Start is null ? info.With(supplied) : info;
        }

        return info.WithNotes(notes.Select(note => note with { IsFromImport = true })) with
        {
            Population = file.Options.Population ?? info.Population,
        };
    }
}
