using HrvTools.Numerics;
using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Tables;

/// <summary>Puts the rows of a table in order, one a beat. Each repair that changes anything says so.</summary>
internal sealed class RowRepairs(ColumnData data, TableSample sample, ImportOptions options)
{
    private const double Hour = 3600;
    private const int SureReplay = 3;

    public Func<Note?>[] All => [RowOfCounts, NewestFirst, RowsWithoutBeat, SummerTime, RepeatedRows, ClockGoesBack];

    private double[] Times => data.Times;

    /// <summary>The seconds in a unit of the time column, or NaN.</summary>
    private double Scale =>
        data.Choice switch
        {
            { Time.HoldsClockTimes: true } => 1,
            { Time: { } time, Value: { } values } => ClockFit.Best(values, time, options)?.Scale ?? double.NaN,
            _ => double.NaN,
        };

    private static Note ClockJump(int line) =>
        new(
            "SummerTime",
            $"The clock jumps by an hour at line {line}. "
                + $"That was taken for a change to or from summer time, and not for a gap."
        );

    /// <summary>Biopac writes each channel's number of samples between the header and the data.</summary>
    private Note? RowOfCounts()
    {
        var isBiopac = sample.Titles.Any(title => title.Contains("sec/sample"));
        var lacksTime = Times is [double.NaN, _, ..];
        var isCount = data.OpensWithCount ? isBiopac || lacksTime : isBiopac && lacksTime;
        if (!isCount)
        {
            return null;
        }

        data.Keep([.. Enumerable.Range(1, data.Count - 1)]);
        return new Note("Counts", $"Line {sample.FirstLine} counts the samples, and was not read as a beat.").Before(0);
    }

    private Note? NewestFirst()
    {
        if (!sample.IsNewestFirst)
        {
            return null;
        }

        data.Keep([.. Enumerable.Range(0, data.Count).Reverse()]);
        return new("Order", "Its rows run from the newest to the oldest, and were read from the bottom up.");
    }

    /// <summary>
    /// In a row a packet or a sample, most cells may be empty though no beat is lost. The clock tells.
    /// </summary>
    private Note? RowsWithoutBeat()
    {
        var empty = Times.Length == 0 ? 0 : data.Values.Count(double.IsNaN);
        if (empty < Math.Max(3, data.Count / 50))
        {
            return null;
        }

        int[] filled = [.. Enumerable.Range(0, data.Count).Where(row => !double.IsNaN(data.Values[row]))];
        var (values, time, _, _) = data.ChoiceAmong(filled);
        if (ClockFit.Best(values!, time!, options) is not { } fit || fit.Unit == IntervalUnit.Bpm)
        {
            return null;
        }

        var summed = filled.Skip(1).Sum(row => ValueColumn.ToMilliseconds(data.Values[row], fit.Unit)) / 1000;
        var lost = 1 - summed / ((Times[filled[^1]] - Times[filled[0]]) * fit.Scale);
        if (lost is not < 1 || lost > 0.5 * empty / data.Count)
        {
            return null;
        }

        data.Keep(filled);
        return new("EmptyCells", $"{empty} rows hold no interval. By the clock they are no dropouts.")
        {
            Level = NoteLevel.Routine,
        };
    }

    /// <summary>No beat is lost when a local clock jumps by an hour. Each jump gets a note at its line.</summary>
    private Note? SummerTime()
    {
        var hour = Hour / Scale;
        var slack = 5 / Scale + data.Choice.Time?.TypicalStep;
        var shift = 0.0;
        var last = double.NaN;
        for (var row = 0; row < Times.Length; row++)
        {
            // An hour forward may be a real pause, so it must be exact. An hour back is none, even with a dropout in
            // it.
            var step = Times[row] + shift - last;
            var isForward = Math.Abs(step - hour) < slack;
            if (isForward || (step > -hour - slack && step < -0.9 * hour))
            {
                shift += isForward ? -hour : hour;
                data.NoteAt(data.Lines[row], ClockJump(data.Lines[row]));
                data.Changes.Add(
                    new((Times[row] + shift - Array.Find(Times, Portable.IsFinite)) * Scale, Math.Round(-shift * Scale))
                );
            }

            Times[row] += shift;
            last = double.IsNaN(Times[row]) ? last : Times[row];
        }

        if (data.Changes.Count > 0)
        {
            data.Keep([.. Enumerable.Range(0, data.Count)]);
        }

        return null;
    }

    /// <summary>A logger that reconnects may send its last rows again, and a file may be pasted twice.</summary>
    private Note? RepeatedRows()
    {
        var rows = Enumerable.Range(1, Math.Max(0, Times.Length - 1));
        if (!rows.Any(row => Times[row] <= Times[row - 1]))
        {
            return null;
        }

        // Two beats of one packet, or of one whole second, share a stamp and may be equally long.
        var isCoarse = Times.All(time => time * Scale % 1 is 0 or double.NaN);
        var sharesStamps = isCoarse || rows.Any(row => Times[row] == Times[row - 1] && !AreSame(row, row - 1));
        var firstSeen = new Dictionary<(double Time, double Value), int>();
        var kept = new List<int>();
        for (var row = 0; row < Times.Length; row++)
        {
            var key = (Times[row], data.Values.ElementAtOrDefault(row));
            var wasSeen = firstSeen.TryGetValue(key, out var earlier) && !double.IsNaN(Times[row]);
            var replay = wasSeen ? ReplayLength(kept, earlier, row) : 0;
            if (replay > 0 && (!sharesStamps || (replay >= SureReplay && Times[row] < Times[kept[^1]])))
            {
                row += replay - 1;
                continue;
            }

            firstSeen[key] = wasSeen ? earlier : kept.Count;
            kept.Add(row);
        }

        var repeats = Times.Length - kept.Count;
        if (repeats == 0)
        {
            return null;
        }

        var line = data.Lines[kept.TakeWhile((row, place) => row == place).Count()];
        data.Keep([.. kept]);
        return new(
            "Repeats",
            Invariant(
                $"{repeats} rows, the first at line {line}, repeat earlier ones with their times, and were left out."
            )
        );
    }

    /// <summary>
    /// Packets may swap places by a moment. More than that is a clock that was set, or rows out of order.
    /// </summary>
    private Note? ClockGoesBack()
    {
        var areBeatTimes = data.Choice.Value is null;
        var slack = areBeatTimes ? 0 : data.Choice.Time?.TypicalStep / 2;
        var last = double.NegativeInfinity;
        for (var row = 0; row < Times.Length; row++)
        {
            if (Times[row] < last - slack)
            {
                return areBeatTimes
                    ? throw HrvError.InvalidInterval.AtLine(
                        data.Lines[row],
                        "this beat time is earlier than the one before, which makes a negative interval."
                    )
                    : new(
                        "Order",
                        Invariant(
                            $"The clock goes back at line {data.Lines[row]}. "
                                + $"The rows were read in the file's order: check that they are one recording."
                        )
                    );
            }

            last = double.IsNaN(Times[row]) ? last : Times[row];
        }

        return null;
    }

    private bool AreSame(int row, int other) =>
        Times[row] == Times[other] && (data.Values.Length == 0 || data.Values[row].Equals(data.Values[other]));

    private int ReplayLength(List<int> kept, int from, int row)
    {
        var length = 0;
        while (from + length < kept.Count && row + length < Times.Length && AreSame(kept[from + length], row + length))
        {
            length++;
        }

        return length;
    }
}
