using HrvTools.Series.Info;

namespace HrvTools.Formats.Research;

/// <summary>A WFDB record, reached through an annotation file or its header.</summary>
internal static class WfdbReader
{
    public static bool Recognises(InputFile file)
    {
        if (file.IsPart)
        {
            return false;
        }

        // Eight-bit samples can pass for text.
        if (WfdbHeader.Naming(file) is not null)
        {
            return true;
        }

        if (file.IsText)
        {
            return WfdbHeader.IsHeader(file.Path);
        }

        return WfdbHeader.Beside(file) is not null
            || file.Options.SampleRate is not null
            || file.Mentions("## time resolution");
    }

    /// <summary>Null for a file of samples, and for a header with no annotations beside it.</summary>
    public static RRSeries[]? Read(InputFile file)
    {
        if (!WfdbHeader.IsHeader(file.Path))
        {
            return WfdbHeader.Naming(file) is null ? [ReadAnnotations(file, WfdbHeader.Beside(file))] : null;
        }

        var header = WfdbHeader.Require(file);
        return FindAnnotations(file, header) is { } annotations ? [ReadAnnotations(annotations, header)] : null;
    }

    /// <summary>The first word of each annotation's text, as a marker. That of a sleep record is the stage.</summary>
    public static RecordingInfo Notes(InputFile file)
    {
        using var stream = new BufferedStream(file.Open());
        var (annotations, header, notes) = (
            new WfdbAnnotations(stream, file.Workers),
            WfdbHeader.Beside(file),
            new List<Marker>()
        );
        while (annotations.MoveNext() && notes.Count <= RecordingInfo.MostMarkers)
        {
            notes.AddRange(
                annotations.Text.Length > 0 ? [new(annotations.Text.Trim().Split(' ')[0], annotations.Tick)] : []
            );
        }

        var rate =
            (annotations.TicksPerSecond ?? header?.TicksPerSecond) is > 0 and var stated && !annotations.MetUnknownCode
                ? stated
                : throw HrvError.UnknownFormat.Because(
                    "It is no EDF+ file, table or list, and no WFDB annotations with their .hea file beside them."
                );
        return file.Info.WithMarkers(notes.ConvertAll(note => note with { Start = note.Start / rate }));
    }

    private static InputFile? FindAnnotations(InputFile file, WfdbHeader header)
    {
        var record = Path.GetFileNameWithoutExtension(file.Path);
        var candidates = Directory
            .EnumerateFiles(Path.GetDirectoryName(Path.GetFullPath(file.Path))!, record + "*")
            .Where(path =>
                Path.GetFileNameWithoutExtension(path).Equals(record, StringComparison.OrdinalIgnoreCase)
                && !WfdbHeader.IsHeader(path)
                && !header.Names(path)
            )
            .Where(path =>
                file.Options.Annotator is not { } wanted
                || Path.GetExtension(path).Equals("." + wanted.TrimStart('.'), StringComparison.OrdinalIgnoreCase)
            )
            .OrderBy(path => path, StringComparer.Ordinal)
            .Select(file.Candidate)
            .Where(HoldsBeats)
            .ToList();
        return candidates switch
        {
            [var only] => file.Beside(only.Path),
            [] when header.SignalFiles.Count > 0 && file.Options.Annotator is null => null,
            [] => throw HrvError.FileNotFound.Because(
                $"There is no file of beat annotations, "
                    + $"{record}.{file.Options.Annotator ?? "atr or the like"}, beside this header."
            ),
            _ => throw HrvError.AmbiguousInput.Because(
                $"The record has several annotation files: "
                    + $"{string.Join(", ", candidates.Select(candidate => Path.GetFileName(candidate.Path)))}. "
                    + $"Name one, or choose with -Annotator.",
                parameter: "Annotator"
            ),
        };
    }

    private static bool HoldsBeats(InputFile file)
    {
        var annotations = new WfdbAnnotations(new MemoryStream(file.Head), file.Workers);
        var beats = 0;
        while (annotations.MoveNext())
        {
            beats += annotations.BeatLabel is null ? 0 : 1;
        }

        return beats > 1 && !annotations.MetUnknownCode && KnownFormats.Recognise(file) == RRFormat.Wfdb;
    }

    private static RRSeries ReadAnnotations(InputFile file, WfdbHeader? header)
    {
        using var stream = new BufferedStream(file.Open());
        var annotations = new WfdbAnnotations(stream, file.Workers);
        var beats = new WfdbBeats(header?.Signals ?? 0);
        while (annotations.MoveNext())
        {
            beats.Add(annotations);
        }

        var rate = annotations.TicksPerSecond ?? file.Options.SampleRate ?? header?.TicksPerSecond ?? 0;
        if (beats.Count > 0 && rate is not > 0)
        {
            throw HrvError.AmbiguousInput.Because(
                "Neither it nor a .hea file beside it states a sampling rate. Give -SampleRate.",
                parameter: "SampleRate"
            );
        }

        // Any bytes decode as annotations for a while.
        // Real ones use no unknown code and have nothing after their end mark.
        if (
            annotations.MetUnknownCode
            || (annotations.EndedWell && Array.Exists(InputFile.ReadUpTo(stream, 4096), value => value != 0))
        )
        {
            throw HrvError.CorruptFile.Because(
                "It is not a WFDB annotation file, or is damaged inside. A waveform holds no beats to read."
            );
        }

        if (beats.Count < 2)
        {
            throw HrvError.NoIntervals.Because(
                "Its annotations, such as sleep stages or rhythm notes, are not beats. "
                    + "Read the record's beat annotations (atr, qrs or ecg)."
            );
        }

        if (!annotations.EndedWell)
        {
            file.WarnTruncated("it has no end mark");
        }

        return beats.Build(rate, file.Info.With(header?.Clock ?? new()).WithMainFile(file.Path), file.Notes);
    }
}
