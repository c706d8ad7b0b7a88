using System.Runtime.CompilerServices;

namespace HrvTools;

/// <summary>The chosen columns of a whole table, a value a row. NaN stands where a cell has none.</summary>
internal sealed class ColumnData
{
    public const char OfflineFlag = '_';

    private readonly ColumnChoice choice;
    private readonly ValueColumn values;
    private readonly ChunkedList<double> times = new();
    private readonly ChunkedList<char> flags = new();
    private readonly TimeText clock = new();
    private double lastBeat = double.NegativeInfinity;

    public ColumnData(InputFile file, Rows rows, TableSample sample, ColumnChoice choice)
    {
        (this.choice, values) = (choice, new ValueColumn(file.Options.Unit));
        ReadRows(rows, sample, file.Warnings);
        Values = choice.Value is null ? [] : values.Drain(file.Warnings);
        (Times, Flags) = (times.Drain(), flags.Drain());
    }

    public double[] Values { get; }

    /// <summary>Empty without a time column.</summary>
    public double[] Times { get; }

    /// <summary>WFDB symbols. Empty without a flag column.</summary>
    public char[] Flags { get; }

    public SeriesInfo WithStart(SeriesInfo info) =>
        clock.Start is null ? info : info with { StartTime = clock.Start, UtcOffset = clock.UtcOffset };

    [MethodImpl(Simd.Hot)]
    private void ReadRows(Rows rows, TableSample sample, WarningList warnings)
    {
        var main = choice.Value ?? choice.Time!;
        var counter = Array.Find(sample.Columns, column => column.Counts && column != main);
        (int Line, string Text)? footer = null;
        while (rows.MoveNext())
        {
            if (rows.Line < sample.FirstLine || Rows.IsComment(rows[0]))
            {
                continue;
            }

            // Words may follow the data, as a total does. Among the data they are a fault.
            var time = double.NaN;
            if (
                !TryCell(rows, main, out var value)
                || (main != choice.Time && !TryCell(rows, choice.Time, out time))
                || !TryCell(rows, counter, out _)
                || (rows.SplitsOnSpace && rows.Count > sample.Columns.Length && NumberText.TryParse(rows[sample.Columns.Length], out _))
            )
            {
                footer ??= (rows.Line, rows.Text);
                if (footer.Value.Text.TrimStart(' ', '"', ',', ';', '\t') is [>= '0' and <= '9', ..])
                {
                    throw NotNumeric(footer.Value);
                }
            }
            else if (footer is not null)
            {
                throw NotNumeric(footer.Value);
            }
            else
            {
                AddRow(rows, value, time);
            }
        }

        if (footer is var (line, text))
        {
            warnings.Add(
                "Footer",
                Invariant($"The text from line {line} on ({NumberText.Quote(text.AsSpan())}) follows the data and was not read.")
            );
        }
    }

    private static HrvException NotNumeric((int Line, string Text) row) =>
        HrvException.AtLine(
            HrvError.NotNumeric,
            row.Line,
            $"{NumberText.Quote(row.Text.AsSpan())} is not a row of numbers like the others. Mend it, or write NaN to mark a gap."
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
    private void AddRow(Rows rows, double value, double time)
    {
        if (choice.Value is not null)
        {
            values.Add(value, rows.Line);
        }
        else
        {
            if (value < lastBeat || double.IsInfinity(value))
            {
                throw HrvException.AtLine(
                    HrvError.InvalidInterval,
                    rows.Line,
                    "this beat time is infinite or earlier than the one before, which makes a negative interval."
                );
            }

            (time, lastBeat) = (value, double.IsNaN(value) ? lastBeat : value);
        }

        if (choice.Time is not null)
        {
            times.Add(
                times.Count <= 2 * RRSeries.MaxBeats ? (Portable.IsFinite(time) ? time : double.NaN) : throw SeriesBuilder.TooManyBeats()
            );
        }

        if (choice.Flag is not null)
        {
            flags.Add(ToSymbol(rows[choice.Flag.Index], choice.Flag.Role));
        }
    }

    private static char ToSymbol(ReadOnlySpan<char> cell, ColumnRole role)
    {
        var isCode = NumberText.TryParse(cell, out var code);
        var isSet = isCode ? code != 0 : cell.Equals("true".AsSpan(), StringComparison.OrdinalIgnoreCase);
        return role switch
        {
            ColumnRole.Offline => isSet ? OfflineFlag : default,
            ColumnRole.Unreliable => isSet ? 'Q' : 'N',
            _ when isCode => code switch
            {
                0 => 'N',
                1 => 'V',
                2 => 'S',
                _ => 'Q',
            },
            _ => cell.Length switch
            {
                0 => default,
                1 => cell[0],
                _ => 'Q',
            },
        };
    }
}
