using HrvTools.Series;
using HrvTools.Series.Notes;

namespace HrvTools.Formats.Tables;

/// <summary>Makes a series of a column of beat times.</summary>
internal sealed class BeatTimeTable(InputFile file, TableColumn column)
{
    public Func<Note?>[] Checks => [TicksEvenly, StepsAreNoBeats, TimesCountSamples, WholeTimesMayBeSamples];

    /// <summary>The seconds in one unit of the column.</summary>
    private double Scale =>
        file.Options switch
        {
            _ when column.HoldsClockTimes => 1,
            { SampleRate: { } rate } => 1 / rate,
            { Unit: IntervalUnit.Seconds } => 1,
            { Unit: IntervalUnit.Milliseconds } => 1e-3,
            _ => column.Name.Seconds ?? (column.TypicalStep < 10 ? 1 : 1e-3),
        };

    private double StepSeconds => column.TypicalStep * Scale;

    public RRSeries Build(ColumnData data)
    {
        file.Rules.Check(Checks);
        data.IsConfirmedByClock = true;
        var scale = Scale;
        var notBeats = 0;
        var (origin, info) = data.Origin(scale);
        var beats = new BeatList(data.Times.Max(time => double.IsNaN(time) ? 0 : Math.Abs(time)) * scale);
        for (var row = 0; row < data.Times.Length; row++)
        {
            var label = data.Flags.Length > 0 ? data.Flags[row] : default;
            if (label == default || Beat.Labels.IndexOf(label) >= 0)
            {
                beats.Add((data.Times[row] - origin) * scale, label);
            }
            else
            {
                notBeats++;
            }
        }

        if (notBeats > 0)
        {
            file.Notes.Add("NotBeats", $"{notBeats} rows have a label that is no beat's, and were left out.");
        }

        return beats.Build(info, file.Notes);
    }

    /// <summary>Times that tick evenly, or only in whole seconds, say nothing of when the beats came.</summary>
    private Note? TicksEvenly()
    {
        bool IsMultiple(double step) =>
            Math.Abs(step / column.TypicalStep - Math.Round(step / column.TypicalStep)) < 1e-3;
        var ticks = column.Steps.Length >= TableColumn.TellingSteps && Array.TrueForAll(column.Steps, IsMultiple);
        return ticks && file.Options.TimeColumn is null
            ? throw NotBeats.Refusal(
                $"Column {column} is a clock that ticks every {StepSeconds:G4} s, and no column holds intervals."
            )
            : null;
    }

    private Note? StepsAreNoBeats() =>
        StepSeconds is < 0.03 or > 10 && !file.Options.StatesUnit
            ? throw HrvError.AmbiguousInput.Because(
                $"As beat times, column {column} gives intervals around {StepSeconds:G4} s. Give -Unit or -SampleRate.",
                parameter: "Unit"
            )
            : null;

    private Note? TimesCountSamples() =>
        column.CountsSamples && !file.Options.StatesUnit ? throw UnitRules.NeedsSampleRate(column) : null;

    private Note? WholeTimesMayBeSamples() =>
        column is { Role: not ColumnRole.Time, Name.Seconds: null, HoldsWholeNumbers: true } && !file.Options.StatesUnit
            ? new(
                "Unit",
                $"The whole numbers of column {column} were read as beat times in ms. "
                    + $"If they count samples, give -SampleRate."
            )
            : null;
}
