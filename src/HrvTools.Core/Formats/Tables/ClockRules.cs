using HrvTools.Numerics;
using HrvTools.Series;

namespace HrvTools.Formats.Tables;

/// <summary>
/// Decides whether a time column can show gaps, and refuses values that it shows to be sampled by the clock.
/// </summary>
internal sealed class ClockRules(InputFile file, TableColumn values, TableColumn time, ClockFit? fit)
{
    private const double LongestRowSeconds = 20;

    public Func<bool?>[] All =>
        [RateByTheClock, CountOfBeats, SamplesByTheClock, KnownUnitOfTime, DisagreesInEveryUnit];

    private bool MarksBeats => fit is { IsExact: true };

    private bool IsRate =>
        (file.Options.Unit, values.Role) switch
        {
            (IntervalUnit.Bpm, _) or (_, ColumnRole.HeartRate) => true,
            (not IntervalUnit.Auto, _) or (_, ColumnRole.Interval) => false,
            _ => fit is null ? values.Typical is >= 25 and <= 220 : fit.Unit == IntervalUnit.Bpm,
        };

    private bool? RateByTheClock()
    {
        var isInDoubt = !MarksBeats && file.Options.Unit == IntervalUnit.Auto;
        return IsRate && (TicksWithin(1e-3) || isInDoubt)
            ? throw NotBeats.Refusal(
                $"Column {values} holds heart rate by the clock, not a value a beat, "
                    + $"and no intervals can be made from that."
            )
            : null;
    }

    private bool? CountOfBeats() =>
        time.Counts && !MarksBeats
            ? PassOver(
                $"Column {time} steps by 1 in every row, so it was taken for a count of beats. "
                    + $"If the rows are a second apart, they are not beat-to-beat intervals."
            )
            : null;

    private bool? SamplesByTheClock()
    {
        var areFarApart =
            time is { HoldsClockTimes: true, Steps.Length: > 1 } && Sample.Median(time.Steps) > LongestRowSeconds;
        var areSamples = (TicksWithin(0.05) && !KeepsPace()) || (fit is null && areFarApart);
        return areSamples
            ? throw NotBeats.Refusal(
                $"By column {time} the rows are samples by the clock, and not beats.",
                "If each row is a beat, give -TimeColumn None.",
                parameter: "TimeColumn"
            )
            : null;
    }

    private bool? KnownUnitOfTime() =>
        fit is not null || time.HoldsClockTimes || time.Name.Seconds is not null ? true : null;

    private bool? DisagreesInEveryUnit() =>
        time.Role == ColumnRole.Time
        && PassOver(
            $"The steps of column {time} disagree with the intervals in every unit of time, "
                + $"so it was not used to find gaps."
        );

    private bool PassOver(string reason)
    {
        file.Notes.Add("Clock", reason);
        return false;
    }

    private bool TicksWithin(double share)
    {
        var even = time.Steps.Count(step => Math.Abs(step / time.TypicalStep - 1) < share);
        var isEven = time.Steps.Length >= TableColumn.TellingSteps && even * 10 > time.Steps.Length * 9;
        return isEven && !Sample.IsConstant(values.Numbers);
    }

    /// <summary>
    /// Coarse stamps of a heart near 60 bpm tick evenly too, but between their jumps they add up as the intervals do.
    /// </summary>
    private bool KeepsPace()
    {
        if (fit is not { IsExact: false })
        {
            return MarksBeats;
        }

        var steps = Array.FindAll(time.Steps, step => step >= 0 && step < 3 * time.TypicalStep);
        var interval = values
            .Numbers.Where(value => value > 0)
            .Average(value => ValueColumn.ToMilliseconds(value, fit.Unit));
        return Math.Abs(interval / 1000 / (Sample.Mean(steps) * fit.Scale) - 1) < 0.03 + 2.0 / steps.Length;
    }
}
