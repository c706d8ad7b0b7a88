using System.Runtime.CompilerServices;

namespace HrvTools;

/// <summary>The chosen columns of a whole table, a value a row. NaN stands where a cell has none.</summary>
internal sealed class ColumnData
{
    public const char OfflineFlag = '_';

    private static readonly string[] SummaryWords =
    [
        "mean",
        "average",
        "avg",
        "median",
        "sd",
        "std",
        "stdev",
        "sdnn",
        "rmssd",
        "min",
        "max",
        "sum",
        "total",
        "count",
    ];

    private readonly ColumnChoice choice;
    private readonly ValueColumn values;
    private readonly ChunkedList<double> times = new();
    private readonly ChunkedList<char> flags = new();
    private readonly TimeText clock = new();
    private double total;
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
                || (
                    (rows.SplitsOnSpace || main.Index == sample.Columns.Length - 1)
                    && rows.Count > sample.Columns.Length
                    && NumberText.TryParse(rows[sample.Columns.Length], out _)
                )
                || SumsUp(rows, main, value)
            )
            {
                footer ??= (rows.Line, rows.Text);
                if (rows.Line == footer.Value.Line && rows[0] is [>= '0' and <= '9', ..] && !SumsUp(rows, main, value))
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

    /// <summary>Whether a row is a spreadsheet's line under the data: one beside a word such as Mean, or the exact total.</summary>
    [MethodImpl(Simd.Inline)]
    private bool SumsUp(Rows rows, TableColumn main, double value) =>
        (values.Count >= 10 && Math.Abs(value - total) <= 1e-9 * Math.Abs(total) && value != 0)
        || (
            rows.Count > 1
            && (IsSummaryWord(rows[0]) || IsSummaryWord(rows[Math.Max(0, main.Index - 1)]) || IsSummaryWord(rows[main.Index + 1]))
        );

    [MethodImpl(Simd.Hot)]
    private static bool IsSummaryWord(ReadOnlySpan<char> cell) =>
        cell.Length is > 1 and < 12
        && char.IsLetter(cell[0])
        && Array.IndexOf(SummaryWords, cell.TrimEnd(':').ToString().ToLowerInvariant()) >= 0;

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
            total += value > 0 && !values.IsSignal ? value : 0;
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
