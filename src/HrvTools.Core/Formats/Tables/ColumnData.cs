using System.Runtime.CompilerServices;
using HrvTools.Formats.Text;
using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Tables;

/// <summary>The chosen columns of a whole table, a value a row. NaN stands where a cell has none.</summary>
internal sealed class ColumnData
{
    private readonly ColumnChoice choice;
    private readonly ChunkedList<int> lines = new();
    private readonly RecordingInfo titled;
    private readonly NoteList notes;
    private readonly ValueColumn values;
    private readonly RowSequence sequence;
    private readonly ChunkedList<double> times = new();
    private readonly ChunkedList<char> flags = new();
    private readonly StampColumn clock = new();
    private readonly List<(int Line, Note Note)> atLines = [];

    // Rows that look like a summary wait here. They are one only if no ordinary row follows.
    private readonly List<(Entry Row, string Text)> held = [];
    private string? lastLabel;
    private double lastTime;
    private double total;

    public ColumnData(InputFile file, Rows rows, TableSample sample, ColumnChoice choice)
    {
        this.choice = choice;
        Choice = choice;
        notes = file.Notes;
        values = new ValueColumn(file.Options.Unit);
        sequence = new(sample.Columns, choice, file);
        var footer = ReadRows(rows, sample);
        Values = choice.Value is null ? [] : values.Drain([]);
        Lines = lines.Drain();
        Times = times.Drain();
        Flags = flags.Drain();
        var end = values.IsSignal ? Values.Length : SummaryRows.EndOfData(Values);
        if (end < Values.Length)
        {
            footer = (Lines[end], Portable.RoundTrip(Values[end]));
            Values = [.. Values.Take(end)];
            Times = [.. Times.Take(end)];
            Flags = [.. Flags.Take(end)];
        }

        var clocks = sample.Titles.Select(title => StampColumn.ClockOf(title.Trim(',', ';', '"', '\t', '#')));
        titled = file.Info.With(clocks.LastOrDefault(one => one.Start is not null) ?? new());
        OpensWithCount = Values.Length > 1 && Values[0] == Values.Length - 1;
        sequence.WarnOfBlocks();

        // Empty rows above a summary hide no beats.
        foreach (var afterEmpty in sequence.AfterEmptyRows.Where(after => !(after >= footer?.Line)))
        {
            NoteAt(afterEmpty, RowSequence.EmptyRows(afterEmpty));
        }

        if (footer is var (line, text))
        {
            Note unread = new(
                "Footer",
                $"From line {line} on ({NumberText.Quote(text.AsSpan())}), text or a summary follows the data. "
                    + $"It was not read."
            );
            notes.Add(sample.IsNewestFirst ? unread.Before(0) : unread.AtEnd());
        }
    }

    /// <summary>The chosen columns, as the rows now show them.</summary>
    public ColumnChoice Choice { get; private set; }

    public int Count => Math.Max(Values.Length, Times.Length);

    /// <summary>Whether the steps of the time column proved to be the intervals.</summary>
    public bool IsConfirmedByClock { get; set; }

    /// <summary>Each row's line in the file.</summary>
    public int[] Lines { get; private set; }

    public double[] Values { get; private set; }

    /// <summary>Whether the first value, as written, is the number of the others.</summary>
    public bool OpensWithCount { get; private set; }

    /// <summary>Empty without a time column.</summary>
    public double[] Times { get; private set; }

    /// <summary>WFDB symbols. Empty without a flag column.</summary>
    public char[] Flags { get; private set; }

    /// <summary>How many beats the file skips before a row, where it skips any.</summary>
    public Dictionary<int, double> Missing { get; } = [];

    /// <summary>Where a local clock with no zone was put forward or back.</summary>
    public List<ClockChange> Changes { get; } = [];

    /// <summary>With the start that the stamps or a title give.</summary>
    public RecordingInfo Info =>
        clock.ClockFrom(Array.Find(Times, Portable.IsFinite)) is var stamped
        && (stamped.Start ?? titled.Clock.Start) == stamped.Start
            ? titled.With(stamped with { Changes = [.. stamped.Changes, .. Changes] })
            : titled.With(titled.Clock with { Changes = [.. Changes] });

    /// <summary>A note on one line, which only the windows that hold that line will have.</summary>
    public void NoteAt(int line, Note note) => atLines.Add((line, note));

    /// <summary>The notes on lines, and one for each place where the rows, as they now stand, lack beats.</summary>
    public IEnumerable<Note> PlacedNotes()
    {
        var places = atLines.Select(at => at.Line).Distinct().ToDictionary(line => line, _ => (int?)null);
        var intervals = 0;
        for (var row = 0; row < Values.Length; row++)
        {
            if (places.Count > 0 && places.ContainsKey(Lines[row]))
            {
                places[Lines[row]] ??= intervals;
            }

            if (Missing.Count > 0 && Missing.ContainsKey(row))
            {
                yield return sequence.Skip(Lines[row]).Before(intervals);
            }

            if (double.IsNaN(Values[row]) && (row == 0 || !double.IsNaN(Values[row - 1])))
            {
                yield return ValueColumn.Dropout("line", Lines[row]).Before(intervals);
            }

            intervals += IsDropout(row) ? 0 : 1;
        }

        foreach (var (line, note) in atLines)
        {
            yield return note with
            {
                NextInterval = places[line],
            };
        }
    }

    public bool IsDropout(int row) =>
        double.IsNaN(Values[row]) || (Flags.Length > 0 && Flags[row] == FlagSymbols.Offline);

    /// <summary>Keeps some rows, in the order given.</summary>
    public void Keep(int[] rows)
    {
        Choice = ChoiceAmong(rows);
        Values = Pick(Values, rows);
        Times = Pick(Times, rows);
        Flags = Pick(Flags, rows);
        Lines = Pick(Lines, rows);
        OpensWithCount = false;
    }

    public ColumnChoice ChoiceAmong(int[] rows)
    {
        int[] first = [.. rows.Take(TableSample.RowsSampled)];
        return Choice with
        {
            Value = Choice.Value?.With(Pick(Values, first)),
            Time = Choice.Time?.With(Pick(Times, first)),
        };
    }

    /// <summary>Clock times and Unix times count from the first row; elapsed times stay as they are.</summary>
    public (double Time, RecordingInfo Info) Origin(double scale)
    {
        var first = Array.Find(Times, Portable.IsFinite);
        var isClock = choice.Time!.HoldsClockTimes;
        var isUnix = !isClock && first * scale is > 9e8 and < 3e9;
        var origin = isClock || Math.Abs(first * scale) > 1e7 ? first : 0;
        var info = isUnix ? Info.With(Clock.AtUnixTime(first * scale) with { Changes = [.. Changes] }) : Info;
        return (
            origin,
            isClock && clock.ClockFrom(first).Start is null ? info.WithOrigin(0 - UndatedLead(first)) : info
        );
    }

    /// <summary>
    /// How long after the recording's start an h:mm:ss stamp comes: past the time in a title, or else past 0:00:00.
    /// Over an hour, the stamp is a time of day that tells nothing.
    /// </summary>
    private double UndatedLead(double stamp)
    {
        const double Hour = 3600;
        double?[] leads = [stamp - titled.Clock.TimeOfDay?.TotalSeconds, titled.Clock.Start is null ? null : stamp];
        return Array.Find(leads, lead => lead is >= 0 and < Hour) ?? 0;
    }

    /// <summary>
    /// A flag on a beat touches the intervals on both sides of it. An unreliable interval stands alone.
    /// </summary>
    public IntervalMark Mark(int row) =>
        choice.Flag?.Role switch
        {
            null or ColumnRole.Offline => default,
            ColumnRole.Unreliable => new(new(Flags[row], Labeller.Device)),
            _ => new(new(Flags[row]), RunStart: new(row == 0 ? default : Flags[row - 1])),
        };

    private static T[] Pick<T>(T[] column, int[] rows) =>
        column.Length == 0 ? column : Array.ConvertAll(rows, row => column[row]);

    /// <summary>Returns the first line of what follows the data.</summary>
    [MethodImpl(Simd.Hot)]
    private (int Line, string Text)? ReadRows(Rows rows, TableSample sample)
    {
        var main = choice.Value ?? choice.Time!;
        var counter = Array.Find(sample.Columns, column => column.Counts && column != main);

        // One number too many in a row may be a second interval.
        var mayOverflow = rows.SplitsOnSpace || main.Index == sample.Columns.Length - 1;
        (int Line, string Text)? footer = null;
        while (rows.MoveNext())
        {
            if (rows.Line < sample.FirstLine || Rows.IsComment(rows[0]))
            {
                sequence.PassOver();
                continue;
            }

            var time = double.NaN;
            var hasNumbers =
                TryCell(rows, main, out var value) && (main == choice.Time || TryCell(rows, choice.Time, out time));
            var overflows = mayOverflow && NumberText.TryParse(rows[sample.Columns.Length], out _);
            var isNumeric = hasNumbers && TryCell(rows, counter, out _) && !overflows;
            var label = SummaryRows.Label(rows, main.Index);
            var sumsUp = label is not null || IsTotal(value);
            if (isNumeric && footer is null)
            {
                // A row that carries on the clock or the count is a beat with a note, and a repeated word is a stage of
                // a protocol.
                var carriesOn =
                    (sample.IsNewestFirst ? time < lastTime : time > lastTime)
                    || (counter is not null && !rows[counter.Index].IsEmpty);
                var isBeat = label is not null && (label == lastLabel || carriesOn);
                Take(
                    new(rows.Line, value, time, FlagSymbols.Read(rows, choice)),
                    rows,
                    sumsUp && !isBeat,
                    isNoted: isBeat
                );
                lastLabel = label;
                lastTime = time;
                continue;
            }

            // Words may follow the data, as a total does. Among the data they are a fault.
            footer ??= (rows.Line, rows.Text);
            var opensLikeData = rows.Line == footer.Value.Line && rows[0] is [>= '0' and <= '9', ..];
            if (!sumsUp && (isNumeric || opensLikeData))
            {
                throw NotNumeric(footer.Value);
            }
        }

        return held.Count > 0 ? (held[0].Row.Line, held[0].Text) : footer;
    }

    [MethodImpl(Simd.Inline)]
    private bool IsTotal(double value) =>
        values.Count >= 10 && Math.Abs(value - total) <= 1e-9 * Math.Abs(total) && value != 0;

    [MethodImpl(Simd.Hot)]
    private void Take(Entry row, Rows rows, bool sumsUp, bool isNoted)
    {
        if (sumsUp && held.Count < SummaryRows.Most)
        {
            held.Add((row, rows.Text));
            sequence.PassOver(isBeat: true);
            return;
        }

        if (held.Count > 0)
        {
            Release(warn: !isNoted);
        }

        var missing = sequence.MissingBefore(rows);
        if (missing > 0)
        {
            Missing[values.Count] = missing;
        }

        Add(row);
    }

    private void Release(bool warn)
    {
        if (warn)
        {
            notes.AddOnce(
                "Summary",
                $"Line {held[0].Row.Line} ({NumberText.Quote(held[0].Text.AsSpan())}) stands among the beats, "
                    + $"so it was read as one. If it is a summary, start it with #."
            );
        }

        held.ForEach(waiting => Add(waiting.Row));
        held.Clear();
    }

    private static HrvException NotNumeric((int Line, string Text) row) =>
        HrvError.NotNumeric.AtLine(
            row.Line,
            $"{NumberText.Quote(row.Text.AsSpan())} is not a row of numbers like the others. "
                + $"Mend it, or write NaN to mark a gap."
        );

    [MethodImpl(Simd.Inline)]
    private bool TryCell(Rows rows, TableColumn? column, out double value)
    {
        if (column is not null && column.TryParse(rows[column.Index], clock, out value))
        {
            return true;
        }

        value = double.NaN;
        return column is null || NumberText.IsMissing(rows[column.Index]);
    }

    [MethodImpl(Simd.Hot)]
    private void Add(Entry row)
    {
        var (line, value, time, flag) = row;
        lines.Add(line);
        if (choice.Value is not null)
        {
            values.Add(value, line);
            total += value > 0 && !values.IsSignal ? value : 0;
        }
        else
        {
            time = double.IsInfinity(value)
                ? throw HrvError.InvalidInterval.AtLine(line, "this beat time is infinite.")
                : value;
        }

        if (choice.Time is not null)
        {
            var stamp = Portable.IsFinite(time) ? time : double.NaN;
            times.Add(times.Count <= 2 * RRSeries.MaxBeats ? stamp : throw SeriesBuilder.TooManyBeats());
        }

        if (choice.Flag is not null)
        {
            flags.Add(flag);
        }
    }

    private readonly record struct Entry(int Line, double Value, double Time, char Flag);
}
