using HrvTools.Numerics;
using HrvTools.Series.Notes;
using HrvTools.Studies.Rows;

namespace HrvTools.Studies.Trends;

/// <summary>A rolling baseline and a normal range over calendar days. Each day weighs the same.</summary>
internal static class RollingTrend
{
    private const string Subject = "Subject";

    private static StringComparer AnyCase => StringComparer.OrdinalIgnoreCase;

    /// <summary>One row a dated reading, by group and then by time.</summary>
    public static List<HrvTrend> Of(
        List<ResultRow> rows,
        string property,
        TrendOptions options,
        NoteList notes,
        Workers workers
    )
    {
        var dated = RowDates.Sorted(rows, options.DateProperty, notes);
        var values = RowNumbers.Read(dated.ConvertAll(one => one.Row), property);
        if (Array.TrueForAll(values, double.IsNaN))
        {
            throw HrvError.PropertyNotFound.Because($"No row with a date has a value for '{property}'.");
        }

        return
        [
            .. dated
                .Select((one, i) => new Reading(one.Row, one.Time, values[i]))
                .GroupBy(reading => string.Join("\0", options.GroupBy.Select(reading.Row.Text)), AnyCase)
                .OrderBy(group => group.Key, StringComparer.Ordinal)
                .SelectMany(group => Follow([.. group], property, options, notes, workers)),
        ];
    }

    private static IEnumerable<HrvTrend> Follow(
        List<Reading> readings,
        string property,
        TrendOptions options,
        NoteList notes,
        Workers workers
    )
    {
        var shared = GroupNotes(readings, options);
        notes.AddRange(shared);
        var keys = options.GroupBy.Select(readings[0].Row.Text).Select(key => key.Length > 0 ? key : "(none)");
        var group = options.GroupBy.Length == 0 ? null : string.Join(", ", keys);
        var days = new DailyMeans();

        // Readings with one time, as dates without a time of day have, are known together, whatever their order.
        foreach (var moment in readings.GroupBy(reading => reading.Time))
        {
            workers.ThrowIfStopped();
            var today = moment.Key.Ticks / TimeSpan.TicksPerDay;
            days.Add(today, moment.Select(reading => reading.Value));
            var recent = days.Between(today - options.Days + 1, today);
            var earlier = days.Between(today - options.RangeDays, today - 1);
            NoteList own = [.. shared];
            var baseline = BaselineOf(recent, options, own);
            var range = RangeOf(earlier, options, own);
            foreach (var reading in moment)
            {
                var hasValue = !double.IsNaN(reading.Value);
                var empty = new Note(Note.NoValue, $"The row has no {property}, and counts for nothing.");
                var quality = reading.Row.Text(nameof(HrvResult.Quality));
                yield return new HrvTrend(options)
                {
                    Name = reading.Row.Name,
                    Group = group,
                    Property = property,
                    StartTime = reading.Time,
                    Value = hasValue ? reading.Value : null,
                    Baseline = baseline,
                    Low = range?.Low,
                    High = range?.High,
                    BaselineN = recent.Length,
                    RangeN = earlier.Length,
                    Quality = quality.All(char.IsLetter) && Enum.TryParse(quality, out HrvQuality known) ? known : null,
                    Notes = $"{reading.Row.Text(nameof(HrvResult.Notes))} {Note.Text(own)}".Trim(),
                    OwnNotes = hasValue ? own : [.. own, empty with { Level = NoteLevel.Routine }],
                };
            }
        }
    }

    private static double? BaselineOf(double[] days, TrendOptions options, NoteList own)
    {
        if (days.Length >= options.FewestBaselineDays)
        {
            return Sample.Mean(days);
        }

        own.AddMissing(
            $"{days.Length} of the last {options.Days} days have a value, and it needs {options.FewestBaselineDays}",
            "Baseline"
        );
        return null;
    }

    private static (double Low, double High)? RangeOf(double[] days, TrendOptions options, NoteList own)
    {
        if (days.Length < TrendOptions.FewestRangeDays)
        {
            var found = Invariant($"{days.Length} of the {options.RangeDays} days before have a value");
            own.AddMissing($"{found}, and it needs {TrendOptions.FewestRangeDays}", "Low", "High");
            return null;
        }

        if (Sample.IsConstant(days))
        {
            own.AddMissing("the days before all have the same value", "Low", "High");
            return null;
        }

        var mean = Sample.Mean(days);
        var reach = options.Deviations * Sample.StandardDeviation(days);
        return (mean - reach, mean + reach);
    }

    private static NoteList GroupNotes(List<Reading> readings, TrendOptions options)
    {
        var notes = new NoteList();
        if (readings.Select(reading => reading.Row.Text(Subject)).Distinct(AnyCase).Count() > 1)
        {
            notes.Add(Subject, "Several subjects share this trend. -GroupBy Subject gives each their own.");
        }

        if (Array.Find(options.GroupBy, key => readings[0].Row.Text(key).Length == 0) is { } missing)
        {
            notes.Add("Group", $"The rows with no {missing}, such as {readings[0].Row.Name}, share one trend.");
        }

        return notes;
    }

    private sealed record Reading(ResultRow Row, DateTime Time, double Value);
}
