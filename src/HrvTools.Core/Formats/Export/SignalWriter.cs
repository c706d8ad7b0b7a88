using HrvTools.Formats.Signals;
using HrvTools.Numerics;

namespace HrvTools.Formats.Export;

/// <summary>A waveform as a CSV of time and value. A missing sample is an empty cell.</summary>
internal static class SignalWriter
{
    public static void WriteCsv(TextWriter writer, HrvSignal signal, Workers workers)
    {
        writer.WriteLine($"Time (s),{Heading(signal)}");
        long written = 0;
        foreach (var block in signal.Source.Blocks(workers))
        {
            workers.ThrowIfStopped();
            foreach (var value in block.Span)
            {
                writer.Write(Portable.RoundTrip(Math.Round(written++ / signal.SampleRate, 9)));
                writer.Write(',');
                writer.WriteLine(double.IsNaN(value) ? "" : Portable.RoundTrip(value));
            }
        }
    }

    /// <summary>
    /// It tells the kind on reading, and starts with a letter, so that it is no number and no formula.
    /// </summary>
    private static string Heading(HrvSignal signal)
    {
        if (signal.Signal != SignalKind.Auto && ChannelNames.KindOf(signal.Channel) != signal.Signal)
        {
            return signal.Signal == SignalKind.Ecg ? "ECG" : "PPG";
        }

        var name = string.Concat(
            signal.Channel.Select(sign => char.IsControl(sign) || ",;\"".Contains(sign) ? ' ' : sign)
        );
        return (char.IsLetter(name.FirstOrDefault()) ? name : $"Channel {name}").Trim();
    }
}
