using HrvTools.Formats.Signals;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Export;

/// <summary>A waveform as a CSV of time and value. Version 1 had no head, and is read as any other table.</summary>
internal static class SignalCsv
{
    public const string Signature = "# HrvTools signal";

    private const int Version = 2;
    private const string TimeHeader = "Time (s)";

    public static void Write(TextWriter writer, HrvSignal signal, Workers workers)
    {
        writer.WriteLine(Invariant($"{Signature},{Version}"));
        writer.WriteLine(SavedHead.Line("Channel", signal.Channel, signal.Signal, signal.Unit, signal.SampleRate));
        SavedHead.Lines(signal.Info, signal.Info.History.Notes).ToList().ForEach(writer.WriteLine);
        writer.WriteLine($"{TimeHeader},{Heading(signal)}");
        long written = 0;
        foreach (var block in signal.Data.Blocks(workers))
        {
            workers.ThrowIfStopped();
            foreach (var value in block.Span)
            {
                writer.Write(Portable.RoundTrip(Math.Round(written++ / signal.SampleRate, 9)));
                writer.Write(',');
                writer.WriteLine(double.IsNaN(value) ? "" : Portable.RoundTrip(value));
            }
        }
    }

    /// <summary>Null if it is another kind of file.</summary>
    public static SignalFile? Open(InputFile file)
    {
        var delimiter = SavedHead.DelimiterOf(file);
        using var rows = new DelimitedRows(file.OpenLines(), delimiter);
        var head = new SavedHead(rows, file.Info);
        if (
            !SavedHead.Opens(file, Signature)
            || !rows.MoveNext()
            || head.Version(Version) != Version
            || !rows.MoveNext()
        )
        {
            return null;
        }

        var (name, kind, unit, rate) = (head.Text(1), head.Name<SignalKind>(2), head.Text(3), head.Number(4));
        while (rows.MoveNext() && rows[0] is not TimeHeader)
        {
            head.Read();
        }

        var table = new SampleTable(file, delimiter, rows.Line + 1)
        {
            StatedRate = rate,
            Clock = new(0, TimeHeader, TimeKind.Number, "0") { KnownUnit = 1 },
        };
        SampleSource Samples()
        {
            // The saved notes tell of the samples that are missing, if its own file did.
            var source = table.Open(1);
            file.Notes.RemoveAll(note => note.Id == SampleTable.EmptySamples);
            return source;
        }

        return new(head.Info, [new(name, unit, Samples) { Kind = kind }]);
    }

    /// <summary>It tells other tools the kind, and starts with a letter, so it is no number and no formula.</summary>
    private static string Heading(HrvSignal signal)
    {
        if (signal.Signal != SignalKind.Auto && ChannelNames.KindOf(signal.Channel) != signal.Signal)
        {
            return signal.Signal == SignalKind.Ecg ? "ECG" : "PPG";
        }

        var name = string.Concat(
            signal.Channel.Select(sign => char.IsControl(sign) || ",;\"".Contains(sign) ? ' ' : sign)
        );
        return (char.IsLetter(name.FirstOrDefault()) ? name : $"Channel {name}").Trim();
    }
}
