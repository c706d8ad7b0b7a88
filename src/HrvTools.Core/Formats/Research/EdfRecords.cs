using System.Text;
using HrvTools.Formats.Text;

namespace HrvTools.Formats.Research;

/// <summary>Walks the records of an EDF or BDF file, and reads their annotations and onsets on the way.</summary>
internal sealed class EdfRecords
{
    public const string Skips = "The recording skips time between its records";

    /// <summary>The seconds by which a record's onset may be off without being a jump.</summary>
    private const double OnsetTolerance = 0.001;

    private readonly InputFile file;

    public EdfRecords(InputFile file, string? beatWording)
    {
        this.file = file;
        using var stream = file.Open();
        Header = EdfHeader.Read(stream);
        Annotations = new(beatWording);
        var bytes = ByteCursor.LengthOf(file) - Header.Length;
        var held = bytes / Math.Max(1, Header.RecordBytes);
        Count = Math.Min(held, Header.Records ?? held);
        if (held < Header.Records || (Header.Records is null && held * Header.RecordBytes < bytes))
        {
            file.WarnTruncated(Invariant($"it ends after {held} records"));
        }
    }

    public EdfHeader Header { get; }

    public EdfBeats Annotations { get; }

    /// <summary>How many are whole.</summary>
    public long Count { get; }

    /// <summary>When the first record begins, if the records state their onsets.</summary>
    public double? FirstOnset { get; private set; }

    /// <summary>Each record's start, by how much it is late, and its bytes of <paramref name="channel"/>.</summary>
    public IEnumerable<(double Start, double Jump, byte[] Bytes)> Walk(EdfSignal? channel = null)
    {
        var read = Array.FindAll(Header.Signals, signal =>
            signal.Samples > 0 && (signal.HoldsAnnotations || signal == channel)
        );
        var buffers = Array.ConvertAll(read, signal => new byte[Count == 0 ? 0 : signal.Samples * Header.SampleBytes]);
        using var cursor = new ByteCursor(file);
        var expected = 0.0;
        for (long record = 0; record < Count && read.Length > 0; record++)
        {
            file.Workers.ThrowIfStopped();
            double? stated = null;
            for (var i = 0; i < read.Length; i++)
            {
                cursor.Fill(
                    Header.Length + record * Header.RecordBytes + read[i].Offset,
                    buffers[i],
                    buffers[i].Length
                );
                var onset = read[i].HoldsAnnotations ? ReadAnnotations(buffers[i]) : null;
                stated ??= onset;
            }

            // EDF+D shows a gap only by when the next record starts.
            var jump = FirstOnset is null ? 0 : stated - expected ?? 0;
            FirstOnset ??= stated - expected;
            var start = stated ?? expected;
            yield return (
                start,
                Math.Abs(jump) > OnsetTolerance ? jump : 0,
                buffers.ElementAtOrDefault(Array.IndexOf(read, channel)) ?? []
            );
            expected = start + Header.RecordSeconds;
        }
    }

    /// <summary>Returns the first onset, which is the record's own.</summary>
    private double? ReadAnnotations(byte[] bytes)
    {
        double? first = null;
        foreach (var list in Encoding.UTF8.GetString(bytes).Split(['\0'], StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = list.Split('\x14');
            var timing = parts[0].Split('\x15');
            var onset = NumberText.Parse(timing[0]);
            first ??= parts is [_, "", ..] ? onset : null;
            foreach (var text in parts.Skip(1).Where(text => text.Length > 0 && onset is not null))
            {
                Annotations.Add(onset!.Value, NumberText.Parse(timing.ElementAtOrDefault(1)) ?? 0, text.Trim());
            }
        }

        return first;
    }
}
