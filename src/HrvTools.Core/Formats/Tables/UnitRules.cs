using HrvTools.Series;

namespace HrvTools.Formats.Tables;

/// <summary>Settles the unit of a column of intervals with the given median, or says what would.</summary>
internal sealed class UnitRules(InputFile file, TableColumn column, double median, ClockFit? fit)
{
    public Func<IntervalUnit?>[] All =>
        [UnitOfClock, UnitOfUser, IntervalsCountSamples, RateNeedsConsent, UnitOfHeader, SmallAnimal, UnitOfMedian];

    public static HrvException NeedsSampleRate(TableColumn column) =>
        HrvError.AmbiguousInput.Because(
            $"Column {column} seems to count samples. Give -SampleRate, or -Unit if it holds times.",
            parameter: "SampleRate"
        );

    private IntervalUnit? UnitOfClock() => fit?.Unit;

    private IntervalUnit? UnitOfUser() => file.Options.Unit == IntervalUnit.Auto ? null : file.Options.Unit;

    private IntervalUnit? IntervalsCountSamples() =>
        column is { Role: ColumnRole.Interval, CountsSamples: true } ? throw NeedsSampleRate(column) : null;

    private IntervalUnit? RateNeedsConsent() =>
        column.Role == ColumnRole.HeartRate
            ? throw HrvError.AmbiguousInput.Because(
                $"Column {column} holds heart rate. If there is one value a beat, give -Unit Bpm. "
                    + $"Heart rate each second holds no intervals: export the RR intervals.",
                parameter: "Unit"
            )
            : null;

    private IntervalUnit? UnitOfHeader() =>
        (column.Name.Seconds, LookLikeSeconds: median < 10) switch
        {
            (1, true) => IntervalUnit.Seconds,
            (1e-3, false) => IntervalUnit.Milliseconds,
            (1 or 1e-3, _) => throw HrvError.AmbiguousInput.Because(
                $"The unit in the header of column {column} does not suit values around {median:G4}. "
                    + $"Give -Unit Seconds or -Unit Milliseconds.",
                parameter: "Unit"
            ),
            _ => null,
        };

    /// <summary>Without the header, these could as well be heart rates.</summary>
    private IntervalUnit? SmallAnimal() =>
        column.Role == ColumnRole.Interval && median is >= 40 and <= 220 ? IntervalUnit.Milliseconds : null;

    private IntervalUnit? UnitOfMedian() => ValueColumn.GuessUnit(median, file.Info.Population, file.Notes);
}
