using HrvTools.Formats.Devices;
using HrvTools.Formats.Text;
using HrvTools.Series.Signals;

namespace HrvTools.Formats.Signals;

/// <summary>Empatica E4's BVP.csv: the Unix start, the rate, then one sample a line.</summary>
internal static class EmpaticaPulseReader
{
    /// <summary>The session's other files have the same layout, at 1 and 4 Hz.</summary>
    private const double LeastPulseRate = 32;

    /// <summary>Null if it is another kind of file.</summary>
    public static SignalFile? Open(InputFile file)
    {
        using var lines = file.OpenLines();
        double Next() => lines.MoveNext() ? NumberText.Parse(lines.Current.ToString()) ?? 0 : 0;
        var start = Next();
        var rate = Next();
        if (!TimeColumn.IsUnixTime(start) || rate is < 1 or > 4096)
        {
            return null;
        }

        var table = new SampleTable(file, SampleTable.WholeLine, 3) { StatedRate = rate };
        SampleSource Samples() =>
            rate >= LeastPulseRate
                ? table.Open(0)
                : throw HrvError.InvalidInput.Because(
                    $"It is an Empatica file at {rate} Hz, which is no pulse wave. Read the session's BVP.csv."
                );
        return new(EmpaticaTags.Session(file, "BVP", start), [new(rate >= LeastPulseRate ? "BVP" : "", "", Samples)]);
    }
}
