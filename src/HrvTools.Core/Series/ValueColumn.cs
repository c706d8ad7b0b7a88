using HrvTools.Numerics;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Series;

/// <summary>
/// Numbers of an unknown unit on their way into a series: checks each, notes dropouts, and settles the unit.
/// </summary>
/// <param name="unit">What the user said that the numbers are.</param>
/// <param name="place">What a position is called in messages: a line or a value.</param>
internal sealed class ValueColumn(IntervalUnit unit, string place = "line")
{
    private const double LargestSignal = 1e50;

    private readonly ChunkedList<double> values = new();
    private readonly NoteList gaps = [];
    private int dropouts;

    public int Count => values.Count;

    public bool IsSignal => unit == IntervalUnit.None;

    public static RRSeries ToSeries(
        IReadOnlyList<double> numbers,
        IntervalUnit unit,
        RecordingInfo info,
        NoteList notes
    )
    {
        var column = new ValueColumn(unit, "value");
        for (var i = 0; i < numbers.Count; i++)
        {
            column.Add(numbers[i], i + 1);
        }

        var values = column.Drain(notes);
        if (unit == IntervalUnit.None)
        {
            return ToSignal(values, info);
        }

        ToMilliseconds(
            values,
            unit == IntervalUnit.Auto ? GuessUnit(TypicalValue(values), info.Population, notes) : unit
        );
        return SeriesBuilder.FromIntervals(info, values);
    }

    public static Note Dropout(string place, int position) =>
        new("Dropout", $"A zero, NaN or empty value became a gap at {place} {position}.");

    /// <summary>A series with no unit. NaN marks a gap.</summary>
    public static RRSeries ToSignal(double[] values, RecordingInfo info) =>
        SeriesBuilder
            .FromIntervals(info, Array.ConvertAll(values, value => double.IsNaN(value) ? value : 1000))
            .WithValues(info, SeriesKind.Signal, Array.FindAll(values, value => !double.IsNaN(value)));

    /// <summary>
    /// The median of the positive values, from an even sample if they are many. NaN if there is none.
    /// </summary>
    public static double TypicalValue(ReadOnlySpan<double> values)
    {
        var sample = new List<double>();
        var stride = (values.Length / 4096) | 1;
        for (var offset = 0; offset < stride && sample.Count == 0; offset++)
        {
            for (var i = offset; i < values.Length; i += stride)
            {
                if (values[i] > 0)
                {
                    sample.Add(values[i]);
                }
            }
        }

        return sample.Count == 0 ? double.NaN : Sample.Median([.. sample]);
    }

    public static IntervalUnit GuessUnit(double median, Population population, NoteList notes)
    {
        // No rate of a mouse or a rat is as low as its intervals in ms.
        var isRodent = population is Population.Mouse or Population.Rat;
        if (isRodent && median is >= 40 and <= 240)
        {
            return IntervalUnit.Milliseconds;
        }

        var doubt = median switch
        {
            > 350 and < 1000 when isRodent => $"suit a {population.ToString().ToLowerInvariant()}'s heart rate better "
                + "than its intervals. Give -Unit Bpm or -Unit Milliseconds.",
            >= 10 and < 160 => "could be heart rates or a small animal's intervals in ms. Give -Unit Bpm (only if "
                + "there is one value a beat; heart rate each second holds no intervals) or -Unit Milliseconds.",
            > 10_000 or < 0.02 => "are not intervals in s or ms. Give -Unit, or -Unit None for another kind of signal.",
            _ => null,
        };
        if (doubt is not null)
        {
            throw HrvError.AmbiguousInput.Because($"The values, around {median:G4}, {doubt}", parameter: "Unit");
        }

        if (median is >= 160 and <= 220)
        {
            notes.Add(
                "Unit",
                $"The values, around {median:G4}, were read as a small animal's intervals in ms. "
                    + $"Give -Unit Milliseconds to confirm, or -Unit Bpm."
            );
        }

        return median < 10 ? IntervalUnit.Seconds : IntervalUnit.Milliseconds;
    }

    public static double ToMilliseconds(double value, IntervalUnit unit) =>
        unit switch
        {
            IntervalUnit.Seconds => Tidy(value * 1000),
            IntervalUnit.Bpm => 60000 / value,
            _ => value,
        };

    public static void ToMilliseconds(Span<double> values, IntervalUnit unit)
    {
        for (var i = 0; unit != IntervalUnit.Milliseconds && i < values.Length; i++)
        {
            values[i] = ToMilliseconds(values[i], unit);
        }
    }

    /// <summary>
    /// Undoes binary rounding, so that 1.001 s is the same interval as 1001 ms and counts alike at a threshold.
    /// </summary>
    public static double Tidy(double milliseconds, double noise = 1e-11)
    {
        var rounded = Math.Round(milliseconds, 5);
        return Math.Abs(rounded - milliseconds) <= noise ? rounded : milliseconds;
    }

    /// <summary>Adds a value; NaN stands for an empty cell.</summary>
    public void Add(double value, int position)
    {
        if (Count == RRSeries.MaxBeats + dropouts || dropouts == RRSeries.MaxBeats)
        {
            throw SeriesBuilder.TooManyBeats();
        }

        if (Math.Abs(value) > LargestSignal)
        {
            throw HrvError.InvalidInterval.Because(
                $"The number at {place} {position} is infinite or too large to analyse. "
                    + $"Remove it, or write NaN to mark a gap."
            );
        }

        if (value < 0 && !IsSignal)
        {
            throw HrvError.InvalidInterval.Because(
                $"The interval at {place} {position} is negative ({value}). "
                    + $"Write NaN to mark a gap, or give -Unit None for a signal that is not the heart's. "
                    + $"For an ECG or a pulse wave, give Find-HeartBeat its -SampleRate.",
                parameter: "Unit"
            );
        }

        if (double.IsNaN(value) || (value == 0 && unit != IntervalUnit.None))
        {
            value = double.NaN;
            if (gaps.LastOrDefault()?.NextInterval != Count - dropouts)
            {
                gaps.Add(Dropout(place, position).Before(Count - dropouts));
            }

            dropouts++;
        }

        values.Add(value);
    }

    /// <summary>The values, with NaN for each dropout.</summary>
    public double[] Drain(NoteList notes)
    {
        if (Count == dropouts)
        {
            throw HrvError.EmptyInput.Because(
                Count == 0 ? "It holds no values." : "It holds no intervals: every value is zero, NaN or empty."
            );
        }

        notes.AddRange(gaps);

        return values.Drain();
    }
}
