using HrvTools.Formats.Tables;
using HrvTools.Series;
using HrvTools.Series.Info;
using HrvTools.Series.Notes;

namespace HrvTools.Hosting;

internal static class NumberSeries
{
    /// <summary>Numbers that trace a waveform are refused with the way to their beats.</summary>
    public static RRSeries Of(IReadOnlyList<double> numbers, IntervalUnit unit, RecordingInfo info, NoteList notes)
    {
        try
        {
            return ValueColumn.ToSeries(numbers, unit, info, notes);
        }
        catch (HrvException fault)
            when (SignalShape.AsWaveform(fault, () => [.. numbers.Take(SignalShape.MostValues)]) is { } waveform)
        {
            throw new HrvException(
                fault.Error,
                $"{waveform.Message} Give them to Find-HeartBeat with their -SampleRate."
            );
        }
    }
}
