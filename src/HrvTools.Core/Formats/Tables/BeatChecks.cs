using HrvTools.Formats.Text;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Tables;

/// <summary>Asks whether what was read is believable as one interval a beat.</summary>
internal sealed class BeatChecks(RRSeries series, TableSample sample, ColumnData? data, ImportOptions options)
{
    public Func<Note?>[] All => [HeldValues, WaveformValues, InterpolatedValues, TitleMayBeValue, FirstValueMayBeCount];

    /// <summary>A clock whose steps are the intervals has settled it, and a signal claims nothing.</summary>
    private bool IsInDoubt => series.Kind == SeriesKind.Intervals && data?.IsConfirmedByClock != true;

    private Note? HeldValues() =>
        IsInDoubt && SignalShape.IsHeld(series.Values)
            ? Refuse(
                HrvError.NoIntervals,
                "Its values come several times each, as in a channel that is sampled by the clock and holds "
                    + "each interval until the next beat. "
                    + NotBeats.ExportAdvice
            )
            : null;

    private Note? WaveformValues() =>
        IsInDoubt && SignalShape.IsWaveform(series.Values, data?.Choice.Value?.Role == ColumnRole.Interval)
            ? Refuse(
                HrvError.WaveformOnly,
                "Its values trace a waveform, such as an ECG or a pulse wave, and are not one interval a beat."
            )
            : null;

    private Note? InterpolatedValues() =>
        IsInDoubt && SignalShape.IsInterpolated(series.Values)
            ? new(
                "Shape",
                "Its values run more smoothly than a heart beats. "
                    + "If they were resampled or filtered, or are a waveform, no index of them is right."
            )
            : null;

    private Note? TitleMayBeValue() =>
        sample.DoubtfulTitle is { } title
            ? new Note(
                "FirstLine",
                $"{NumberText.Quote(title.AsSpan())} above the values was taken as a title. "
                    + $"If it is the first interval, mend it."
            ).Before(0)
            : null;

    private Note? FirstValueMayBeCount() =>
        data is { OpensWithCount: true, IsConfirmedByClock: false }
            ? new Note(
                "FirstLine",
                Invariant(
                    $"The first value, {data.Values.Length - 1}, is also the number of values after it. "
                        + $"If it is a count, start its line with #."
                )
            ).Before(0)
            : null;

    /// <summary>A user who states the unit overrules the refusal, and the doubt stays with the series.</summary>
    private Note Refuse(HrvError error, string cause) =>
        options.Unit != IntervalUnit.Auto
            ? new("Shape", $"{cause} They were read as intervals because their unit was given.")
            : throw new HrvException(
                error,
                $"{cause} If each value is a beat after all, give -Unit.",
                parameter: "Unit"
            );
}
