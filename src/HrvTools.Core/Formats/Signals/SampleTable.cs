using System.Runtime.CompilerServices;
using HrvTools.Formats.Tables;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals;

/// <summary>
/// Rows of samples in a text file. One pass settles a column's rate and gaps, and later ones stream it.
/// </summary>
internal sealed record SampleTable(InputFile File, char Delimiter, int FirstLine)
{
    /// <summary>A delimiter that no text has, for one sample a line.</summary>
    public const char WholeLine = '\uFFFF';

    public const string EmptySamples = "MissingSamples";

    private const int BufferLength = 1 << 15;

    public double? StatedRate { get; init; }

    public TimeColumn? Clock { get; init; }

    public LabChartComments? Comments { get; init; }

    /// <summary>Two in a double-spaced file. With no clock, further empty lines are missing samples.</summary>
    public int LinesPerRow { get; init; } = 1;

    public SampleSource Open(int column)
    {
        var scan = new ClockScan();
        var (empty, unreadable) = (new Tally(), new Tally());
        var rows = Scan(column, scan, empty, unreadable);
        var rate = TextRate.Settle(File, StatedRate, Clock, scan, rows);
        var pauses = new Pauses(File, rate);
        foreach (var (row, line, missing, isBackward) in scan.Jumps(afterReset: (long)Math.Ceiling(rate)))
        {
            if (Comments?.StartOfBlockAt(row) is { } start && start > pauses.TimeOf(row))
            {
                pauses.Resume(row, start, Invariant($"A new block begins at line {line}"));
            }
            else if (isBackward)
            {
                pauses.Skip(
                    row,
                    missing,
                    Invariant($"Its clock runs back at line {line}, and cannot tell for how long"),
                    "ClockResets"
                );
            }
            else
            {
                pauses.Skip(row, missing, Invariant($"Its clock jumps ahead at line {line}"), "ClockJumps");
            }
        }

        if (Clock is null)
        {
            Comments?.PauseBetweenBlocks(pauses);
        }

        Comments?.TimeBy(pauses);
        empty.Warn(File.Notes, EmptySamples, "empty", pauses);
        unreadable.Warn(File.Notes, "UnreadableSamples", "not numbers", pauses);
        return pauses.In(new(rate, rows, workers => Blocks(column, rows, workers)));
    }

    /// <summary>The shared parser is quick only without a sign, and half of an ECG is negative.</summary>
    [MethodImpl(Simd.Hot)]
    private static double Parse(ReadOnlySpan<char> cell)
    {
        var isNegative = cell is ['-', >= '0' and <= '9', ..];
        if (!NumberText.TryParse(isNegative ? cell[1..] : cell, out var value) || !Portable.IsFinite(value))
        {
            return double.NaN;
        }

        return isNegative ? -value : value;
    }

    [MethodImpl(Simd.Hot)]
    private long Scan(int column, ClockScan scan, Tally empty, Tally unreadable)
    {
        Comments?.Restart();
        var clockTimes = new StampColumn();
        long count = 0;
        using var cursor = new Cursor(this, File.Workers) { HeaderRead = row => Comments!.ReadHeader(row, count) };
        for (; cursor.MoveNext(); count++)
        {
            Comments?.ReadRow(cursor.Row, count);
            var cell = cursor[column];
            if (double.IsNaN(Parse(cell)))
            {
                (cell.IsEmpty || NumberText.IsMissing(cell) ? empty : unreadable).Add(cursor.Line, count);
            }

            if (Clock is not null && StampIn(cursor[Clock.Index], clockTimes) is var stamp && !double.IsNaN(stamp))
            {
                scan.Add(count, cursor.Line, stamp);
            }
        }

        if (unreadable.Count * 10 > count)
        {
            throw HrvError.NotNumeric.AtLine(
                unreadable.FirstLine,
                "the sample is not a number, and nor are over a tenth of the others."
            );
        }

        if (empty.Count + unreadable.Count == count)
        {
            throw HrvError.EmptyInput.Because("The channel has no samples.");
        }

        scan.Finish();
        return count;
    }

    private double StampIn(ReadOnlySpan<char> cell, StampColumn clockTimes)
    {
        if (Clock!.Kind != TimeKind.ClockTime)
        {
            return Parse(cell);
        }

        return clockTimes.TryNext(cell, out var seconds) ? seconds : double.NaN;
    }

    /// <summary>A file that has grown since, as a logger's does, gives the samples that it had.</summary>
    private IEnumerable<ReadOnlyMemory<double>> Blocks(int column, long count, Workers workers)
    {
        using var cursor = new Cursor(this, workers);
        var block = new double[SampleSource.BlockLength];
        for (var left = count; left > 0; left -= block.Length)
        {
            workers.ThrowIfStopped();
            var length = (int)Math.Min(left, block.Length);
            cursor.Read(column, block.AsSpan(0, length));
            yield return block.AsMemory(0, length);
        }
    }

    private sealed class Tally
    {
        private long firstRow;
        private long lastRow;

        public long Count { get; private set; }

        public int FirstLine { get; private set; }

        public void Add(int line, long row)
        {
            (FirstLine, firstRow) = Count++ == 0 ? (line, row) : (FirstLine, firstRow);
            lastRow = row;
        }

        public void Warn(NoteList notes, string id, string fault, Pauses pauses)
        {
            if (Count > 0)
            {
                var note = new Note(id, $"{Count} samples are {fault}, the first at line {FirstLine}. They are gaps.");
                notes.Add(note.During(pauses.TimeOf(firstRow), pauses.TimeOf(lastRow + 1)));
            }
        }
    }

    /// <summary>
    /// Moves from sample to sample: past the header and comments, and over the empty rows that count.
    /// </summary>
    private sealed class Cursor(SampleTable table, Workers workers) : IDisposable
    {
        private readonly DelimitedRows rows = new(table.File.OpenLines(BufferLength, workers), table.Delimiter);
        private int lastLine = int.MaxValue;
        private int emptyRows;

        public int Line => rows.Line - emptyRows * table.LinesPerRow;

        public Rows Row => rows;

        public Action<Rows>? HeaderRead { get; init; }

        // A spreadsheet pads a lone column with delimiters.
        public ReadOnlySpan<char> this[int column] =>
            emptyRows > 0 ? default
            : table.Delimiter == WholeLine ? rows[column].TrimEnd([',', ';']).Trim('"')
            : rows[column];

        [MethodImpl(Simd.Hot)]
        public bool MoveNext()
        {
            if (emptyRows > 0)
            {
                emptyRows--;
                return true;
            }

            while (rows.MoveNext())
            {
                var isHeader = table.Comments is not null && LabChartComments.IsHeaderLine(rows);
                if (isHeader)
                {
                    HeaderRead?.Invoke(rows);
                }

                if (isHeader || rows.Line < table.FirstLine || Rows.IsComment(rows[0]))
                {
                    lastLine = int.MaxValue;
                    continue;
                }

                emptyRows = table.Clock is null ? Math.Max(0, (rows.Line - lastLine) / table.LinesPerRow - 1) : 0;
                lastLine = rows.Line;
                return true;
            }

            return false;
        }

        [MethodImpl(Simd.Hot)]
        public void Read(int column, Span<double> samples)
        {
            for (var i = 0; i < samples.Length; i++)
            {
                samples[i] = MoveNext() ? Parse(this[column]) : throw SampleBlocks.EndedEarly();
            }
        }

        public void Dispose() => rows.Dispose();
    }
}
