using HrvTools.Series;

namespace HrvTools.Formats.Research;

/// <summary>The beats of an ISHNE annotation file, reached by itself or through the recording beside it.</summary>
internal static class IshneReader
{
    private const int EntryBytes = 4;

    public static bool Recognises(InputFile file) =>
        IshneHeader.MarksSignals(file) || IshneHeader.MarksAnnotations(file);

    public static RRSeries[]? Read(InputFile file)
    {
        if (IshneHeader.MarksAnnotations(file))
        {
            return ReadAnnotations(file)
                ?? throw HrvError.NoIntervals.Because("Its annotations hold fewer than two beats.");
        }

        if (!IshneHeader.MarksSignals(file))
        {
            throw HrvError.UnknownFormat.Because("It does not start as an ISHNE file does.");
        }

        string[] candidates = [Path.ChangeExtension(file.Path, "ann"), Path.ChangeExtension(file.Path, "ANN")];
        var beside = file.IsPart
            ? null
            : candidates.Where(File.Exists).Select(file.Beside).FirstOrDefault(IshneHeader.MarksAnnotations);
        return beside is null ? null : ReadAnnotations(beside);
    }

    /// <summary>After a first position, each entry is a label, a spare byte and the samples since the last.</summary>
    private static RRSeries[]? ReadAnnotations(InputFile file)
    {
        var header = new IshneHeader(file);
        double rate = header.Rate > 0 ? header.Rate : throw new InvalidDataException("its header gives no rate.");
        using var cursor = new ByteCursor(file);
        var stream = cursor.From(header.Offset);
        var entry = new byte[EntryBytes];
        var read = InputFile.Fill(stream, entry, EntryBytes);
        long sample = BitConverter.ToUInt32(entry, 0);
        var beats = new BeatList();
        while (read == EntryBytes && (read = InputFile.Fill(stream, entry, EntryBytes)) == EntryBytes)
        {
            file.Workers.ThrowIfStopped();
            sample += BitConverter.ToUInt16(entry, 2);
            if (LabelOf((char)entry[0]) is { } label)
            {
                beats.Add(sample / rate, label);
            }
            else
            {
                beats.LoseSignal("It marks an artefact, a calibration pulse or time without beats");
            }
        }

        if (beats.Beats < 2)
        {
            return null;
        }

        if (read > 0)
        {
            file.WarnTruncated("it ends inside an annotation");
        }

        return [beats.Build(file.Info.With(header.Clock).WithMainFile(file.Path), file.Notes)];
    }

    /// <summary>An artefact, a calibration pulse and a timeout are no beats.</summary>
    private static char? LabelOf(char code) =>
        code switch
        {
            'N' or 'V' or 'S' or 'B' => code,
            'P' => '/',
            'X' or 'C' or '!' or '\0' => null,
            _ => 'Q',
        };
}
