using HrvTools.Series;

namespace HrvTools.Formats.Tables;

/// <summary>Settles the unit of a table's intervals or beat times, or says what would.</summary>
internal static class TableUnits
{
    public static IntervalUnit OfIntervals(InputFile file, TableColumn column, double[] values, ClockFit? fit)
    {
        var median = ValueColumn.TypicalValue(values);
        if (file.Options.Unit != IntervalUnit.Auto || fit is not null)
        {
            return fit?.Unit ?? file.Options.Unit;
        }

        if (column.Role == ColumnRole.Interval)
        {
            RefuseSamples(column, file.Options);
        }

        if (column.Role == ColumnRole.HeartRate)
        {
            throw new HrvException(
                HrvError.AmbiguousInput,
                $"Column {column} holds heart rate. If there is one value a beat, give -Unit Bpm. "
                    + $"Heart rate each second holds no intervals: export the RR intervals."
            );
        }

        if (column.Name.Seconds is 1 or 1e-3)
        {
            if ((column.Name.Seconds == 1) != (median < 10))
            {
                throw new HrvException(
                    HrvError.AmbiguousInput,
                    $"The unit in the header of column {column} does not suit values around {median:G4}. "
                        + $"Give -Unit Seconds or -Unit Milliseconds."
                );
            }

            return median < 10 ? IntervalUnit.Seconds : IntervalUnit.Milliseconds;
        }

        return column.Role == ColumnRole.Interval && median is >= 40 and <= 220
            ? IntervalUnit.Milliseconds
            : ValueColumn.GuessUnit(median, file.Warnings);
    }

    /// <summary>The seconds in one unit of the column.</summary>
    public static double OfBeatTimes(InputFile file, TableColumn column)
    {
        var step = ValueColumn.TypicalValue(column.Steps);
        var scale = column.HoldsClockTimes
            ? 1
            : 1 / file.Options.SampleRate
                ?? file.Options.Unit switch
                {
                    IntervalUnit.Seconds => 1,
                    IntervalUnit.Milliseconds => 1e-3,
                    _ => column.Name.Seconds ?? (step < 10 ? 1 : 1e-3),
                };
        if (file.Options.TimeColumn is null)
        {
            LookAlikes.RefuseAsBeatTimes(column, scale);
        }

        if (step * scale is < 0.03 or > 10 && file.Options is { SampleRate: null, Unit: IntervalUnit.Auto })
        {
            throw new HrvException(
                HrvError.AmbiguousInput,
                $"As beat times, column {column} gives intervals around {step * scale:G4} s. Give -Unit or -SampleRate."
            );
        }

        RefuseSamples(column, file.Options);
        if (
            file.Options is { SampleRate: null, Unit: IntervalUnit.Auto }
            && column is { Role: not ColumnRole.Time, Name.Seconds: null, HoldsWholeNumbers: true }
        )
        {
            file.Warnings.Add(
                "Unit",
                $"The whole numbers of column {column} were read as beat times in ms. "
                    + $"If they count samples, give -SampleRate."
            );
        }

        return scale;
    }

    private static void RefuseSamples(TableColumn column, ImportOptions options)
    {
        if (
            column is { Name.SuggestsSamples: true, HoldsWholeNumbers: true }
            && options is { SampleRate: null, Unit: IntervalUnit.Auto }
        )
        {
            throw new HrvException(
                HrvError.AmbiguousInput,
                $"Column {column} seems to count samples. Give -SampleRate, or -Unit if it holds times."
            );
        }
    }
}
