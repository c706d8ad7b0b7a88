using HrvTools.Formats.Signals;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Export;

/// <summary>A waveform as a CSV of time and value. Version 1 had no head, and is read as any other table.</summary>
internal static class SignalCsv
{
    public const string Signature = "# HrvTools signal";

    private const int Version = 2;
    private const string TimeHeader = "Time (s)";
    private const string BeltHeader = "Respiration";
    private const string Lead = nameof(Lead);
    private const string Belt = nameof(Belt);

    /// <summary>The other leads and the belt shape the results too, so each has a column.</summary>
    public static void Write(TextWriter writer, HrvSignal signal, NoteList notes, Workers workers)
    {
        writer.WriteLine(Invariant($"{Signature},{Version}"));
        writer.WriteLine(SavedHead.Line("Channel", signal.Channel, signal.Signal, signal.Unit, signal.SampleRate));
        List<(string Heading, SampleSource Data)> columns = [(Heading(signal.Channel, signal.Signal), signal.Data)];
        foreach (var (name, _, data) in signal.OtherLeads)
        {
            writer.WriteLine(SavedHead.Line(Lead, name));
            columns.Add((Heading(name, SignalKind.Ecg), data));
        }

        if (signal.Belt is { } belt && belt.Rate <= signal.SampleRate && signal.Signal != SignalKind.Auto)
        {
            writer.WriteLine(SavedHead.Line(Belt, belt.Rate, belt.Count));
            columns.Add((BeltHeader, belt));
        }
        else if (signal.Belt is not null)
        {
            notes.Add("Belt", "Its channel of breathing is not saved, so the copy's breathing comes from the heart.");
        }

        SavedHead.Lines(signal.Info, signal.Info.History.Notes).ToList().ForEach(writer.WriteLine);
        writer.WriteLine(string.Join(",", [TimeHeader, .. columns.Select(column => column.Heading)]));
        WriteRows(writer, columns.ConvertAll(column => column.Data), workers);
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
        var (leads, belts) = (new List<string>(), new List<(double Rate, long Count)>());
        while (rows.MoveNext() && rows[0] is not TimeHeader)
        {
            if (rows[0] is "# " + Lead)
            {
                leads.Add(head.Text(1));
            }
            else if (rows[0] is "# " + Belt)
            {
                belts.Add((head.Number(1), (long)head.Number(2)));
            }
            else
            {
                head.Read();
            }
        }

        var table = new SampleTable(file, delimiter, rows.Line + 1)
        {
            StatedRate = rate,
            Clock = new(0, TimeHeader, TimeKind.Number, "0") { KnownUnit = 1 },
        };
        SampleSource Samples(int column)
        {
            // The saved notes tell of the samples that are missing, if its own file did.
            var source = table.Open(column);
            file.Notes.RemoveAll(note => note.Id == SampleTable.EmptySamples);
            return source;
        }

        return new(
            head.Info,
            [
                new(name, unit, () => Samples(1)) { Kind = kind },
                .. leads.Select(
                    (lead, i) => new SignalChannel(lead, unit, () => Samples(i + 2)) { Kind = SignalKind.Ecg }
                ),
                .. belts.Select(belt => new SignalChannel(BeltHeader, "", () =>
                    Slower(Samples(leads.Count + 2), belt.Rate, belt.Count)
                )),
            ]
        );
    }

    /// <summary>A slower channel has each sample in the last row that is not later, and empty cells between.</summary>
    private static long RowOf(long sample, double rate, double rowRate) => (long)(sample * (rowRate / rate));

    private static IEnumerable<double> Each(SampleSource source, Workers workers) =>
        source.Blocks(workers).SelectMany(block => block.ToArray());

    private static void WriteRows(TextWriter writer, List<SampleSource> columns, Workers workers)
    {
        var (first, written) = (columns[0], new long[columns.Count]);
        var samples = columns.ConvertAll(column => Each(column, workers).GetEnumerator());
        try
        {
            for (long row = 0; row < first.Count; row++)
            {
                workers.ThrowIfStopped();
                writer.Write(Portable.RoundTrip(Math.Round(row / first.Rate, 9)));
                for (var i = 0; i < columns.Count; i++)
                {
                    var isDue = RowOf(written[i], columns[i].Rate, first.Rate) == row && samples[i].MoveNext();
                    written[i] += isDue ? 1 : 0;
                    writer.Write(',');
                    writer.Write(
                        isDue && !double.IsNaN(samples[i].Current) ? Portable.RoundTrip(samples[i].Current) : ""
                    );
                }

                writer.WriteLine();
            }
        }
        finally
        {
            samples.ForEach(column => column.Dispose());
        }
    }

    private static SampleSource Slower(SampleSource rows, double rate, long count)
    {
        IEnumerable<ReadOnlyMemory<double>> Blocks(Workers workers)
        {
            var (taken, passed) = (0L, 0L);
            foreach (var block in rows.Blocks(workers))
            {
                var own = new List<double>();
                for (
                    ;
                    taken < count && RowOf(taken, rate, rows.Rate) - passed is var row && row < block.Length;
                    taken++
                )
                {
                    own.Add(block.Span[(int)row]);
                }

                passed += block.Length;
                yield return own.ToArray();
            }
        }

        return rate > 0 && rate <= rows.Rate
            ? new(rate, Math.Min(count, (long)Math.Ceiling(rows.Seconds * rate)), Blocks)
            : throw HrvError.CorruptFile.Because("Its belt has an impossible rate.");
    }

    /// <summary>It tells other tools the kind, and starts with a letter, so it is no number and no formula.</summary>
    private static string Heading(string channel, SignalKind kind)
    {
        if (kind != SignalKind.Auto && ChannelNames.KindOf(channel) != kind)
        {
            return kind == SignalKind.Ecg ? "ECG" : "PPG";
        }

        var name = string.Concat(channel.Select(sign => char.IsControl(sign) || ",;\"".Contains(sign) ? ' ' : sign));
        return (char.IsLetter(name.FirstOrDefault()) ? name : $"Channel {name}").Trim();
    }
}
