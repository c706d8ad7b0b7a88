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

    /// <summary>Two in a double-spaced file. With no clock, further empty lines are missing samples.</summary>
    public int LinesPerRow { get; init; } = 1;

    public SampleSource Open(int column)
    {
        var scan = new ClockScan();
        var (empty, unreadable) = (new Tally(), new Tally());
        var rows = Scan(column, scan, empty, unreadable);
        var rate = TextRate.Settle(File, StatedRate, Clock, scan, rows);
        var jumps = scan.Jumps(afterReset: (long)Math.Ceiling(rate));
        var count = rows + jumps.Sum(jump => jump.Missing);
        WarnOfJumps(jumps, rate);
        empty.Warn(File.Notes, EmptySamples, "empty", rate, count - rows);
        unreadable.Warn(File.Notes, "UnreadableSamples", "not numbers", rate, count - rows);
        return new(rate, count, workers => Blocks(column, jumps, count, workers));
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
        var clockTimes = new StampColumn();
        long count = 0;
        using var cursor = new Cursor(this, File.Workers);
        for (; cursor.MoveNext(); count++)
        {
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

    private void WarnOfJumps(List<ClockJump> jumps, double rate)
    {
        long passed = 0;
        foreach (var (row, line, missing, isBackward) in jumps)
        {
            var note = isBackward
                ? new(
                    "ClockResets",
                    $"Its clock runs back at line {line}. That is a gap of one second, for want of its length."
                )
                : Note.Loss("ClockJumps", Invariant($"Its clock jumps ahead at line {line}"), missing / rate);
            File.Notes.Add(note.During((row + passed) / rate, (row + passed + missing) / rate));
            passed += missing;
        }
    }

    /// <summary>A file that has grown since, as a logger's does, gives the samples that it had.</summary>
    private IEnumerable<ReadOnlyMemory<double>> Blocks(int column, List<ClockJump> jumps, long count, Workers workers)
    {
        using var cursor = new Cursor(this, workers);
        var block = new double[SampleSource.BlockLength];
        long row = 0;
        long missing = 0;
        var nextJump = 0;
        for (var left = count; left > 0; left -= block.Length)
        {
            workers.ThrowIfStopped();
            var length = (int)Math.Min(left, block.Length);
            for (var filled = 0; filled < length; )
            {
                if (missing > 0)
                {
                    var part = (int)Math.Min(missing, length - filled);
                    block.AsSpan(filled, part).Fill(double.NaN);
                    filled += part;
                    missing -= part;
                    continue;
                }

                var untilJump = nextJump < jumps.Count ? jumps[nextJump].Row - row : long.MaxValue;
                var rows = (int)Math.Min(untilJump, length - filled);
                cursor.Read(column, block.AsSpan(filled, rows));
                filled += rows;
                row += rows;
                missing = rows == untilJump ? jumps[nextJump++].Missing : 0;
            }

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

        /// <summary>The samples that jumps of the clock passed over may lie before the last of these.</summary>
        public void Warn(NoteList notes, string id, string fault, double rate, long jumped)
        {
            if (Count > 0)
            {
                var note = new Note(id, $"{Count} samples are {fault}, the first at line {FirstLine}. They are gaps.");
                notes.Add(note.During(firstRow / rate, (lastRow + jumped + 1) / rate));
            }
        }
    }

    /// <summary>
    /// Moves from sample to sample: past the header and comments, and over the empty rows that count.
    /// </summary>
    private sealed class Cursor(SampleTable table, Workers workers) : IDisposable
    {
        private readonly DelimitedRows rows = new(new(table.File.OpenText(), BufferLength, workers), table.Delimiter);
        private int lastLine = int.MaxValue;
        private int emptyRows;

        public int Line => rows.Line - emptyRows * table.LinesPerRow;

        public ReadOnlySpan<char> this[int column] => emptyRows > 0 ? default : rows[column];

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
                if (rows.Line < table.FirstLine || Rows.IsComment(rows[0]))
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
