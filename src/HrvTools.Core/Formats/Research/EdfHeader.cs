using System.Text;
using HrvTools.Formats.Text;
using HrvTools.Series;
using HrvTools.Series.Info;

namespace HrvTools.Formats.Research;

/// <summary>One signal of an EDF or BDF file. <paramref name="Offset"/> is its first byte within a record.</summary>
internal sealed record EdfSignal(string Label, string Unit, int Offset, int Samples, double Gain, double Zero)
{
    public bool HoldsAnnotations => Label is "EDF Annotations" or "BDF Annotations";
}

internal sealed record EdfHeader(
    Clock Clock,
    long? Records,
    double RecordSeconds,
    int SampleBytes,
    int RecordBytes,
    EdfSignal[] Signals
)
{
    private const int Block = 256;
    private const int MostRecordBytes = 64 << 20;

    // Where each field starts within the 256 bytes that describe a signal.
    private const int LabelAt = 0;
    private const int UnitAt = 96;
    private const int PhysicalMinAt = 104;
    private const int PhysicalMaxAt = 112;
    private const int DigitalMinAt = 120;
    private const int DigitalMaxAt = 128;
    private const int SamplesAt = 216;

    /// <summary>The bytes before the first record.</summary>
    public int Length => Block * (Signals.Length + 1);

    public SampleCoding Coding => SampleBytes == 2 ? SampleCoding.Signed16 : SampleCoding.Signed24;

    /// <summary>The header has whole seconds, and the first record's onset the rest.</summary>
    public Clock ClockAt(double? onset) =>
        onset is > 0 and < 1e7
            ? Clock with
            {
                Date = Clock.DateAt(onset.Value)?.Date,
                TimeOfDay = Clock.TimeOfDayAt(onset.Value),
            }
            : Clock;

    public static bool Recognises(InputFile file) =>
        file.HasBytesAt(1, "BIOSEMI"u8)
        || (
            file.HasBytesAt(0, "0       "u8)
            && file.Head.Length >= Block
            && file.Head.AsSpan(0, Block).IndexOfAny((byte)'\n', (byte)'\r') < 0
        );

    public static EdfHeader Read(Stream stream)
    {
        var main = ReadText(stream, Block);
        var signals = NumberText.Parse(main[252..]);
        if (signals is not (>= 1 and <= 9999))
        {
            throw new InvalidDataException("its EDF header gives no number of signals.");
        }

        var count = (int)signals.Value;
        var fields = ReadText(stream, count * Block);
        var width = main[0] == '0' ? 2 : 3;
        var offset = 0;
        var all = new EdfSignal[count];
        for (var i = 0; i < count; i++)
        {
            // Each field stands for all signals before the next one begins.
            string Field(int start, int length) => fields.Substring(start * count + i * length, length).Trim();
            double Number(int start) => NumberText.Parse(Field(start, 8)) ?? double.NaN;
            var samples = Number(SamplesAt);
            if (samples is not >= 0 || offset + samples * width > MostRecordBytes)
            {
                throw new InvalidDataException(
                    $"its EDF header gives {NumberText.Quote(Field(SamplesAt, 8).AsSpan())} samples a record."
                );
            }

            var gain = (Number(PhysicalMaxAt) - Number(PhysicalMinAt)) / (Number(DigitalMaxAt) - Number(DigitalMinAt));
            var zero = Number(PhysicalMinAt) - gain * Number(DigitalMinAt);
            all[i] = new(Field(LabelAt, 16), Field(UnitAt, 8), offset, (int)samples, gain, zero);
            offset += (int)samples * width;
        }

        var records = NumberText.Parse(main[236..244]);
        var recordSeconds = NumberText.Parse(main[244..252]) ?? 0;
        return new(ParseStart(main), records > 0 ? (long?)records : null, recordSeconds, width, offset, all);
    }

    private static string ReadText(Stream stream, int length)
    {
        var bytes = InputFile.ReadUpTo(stream, length);
        if (bytes.Length == length)
        {
            return Encoding.GetEncoding("iso-8859-1").GetString(bytes).Replace('\0', ' ');
        }

        throw new InvalidDataException("it ends inside its EDF header.");
    }

    /// <summary>
    /// EDF+ states the whole year, or "Startdate X" if the date was blanked. Else 85 to 99 are of the last century.
    /// </summary>
    private static Clock ParseStart(string main)
    {
        var century = string.CompareOrdinal(main[174..176], "85") >= 0 ? "19" : "20";
        var year = century + main[174..176];
        var stated = main[105..109];
        var statesYear =
            main[88..].StartsWith("Startdate ", StringComparison.Ordinal) && NumberText.IsDigits(stated.AsSpan());
        if (statesYear && (main[174..176] == "yy" || main[174..176] == stated[2..]))
        {
            year = stated;
        }

        var date = main[88..].StartsWith("Startdate X", StringComparison.Ordinal)
            ? null
            : DateText.Date(main[168..174] + year);
        var time = DateText.Parse(main[176..184].Replace('.', ':'));
        return Clock.At(date, time is { Seconds: < DateText.Day } ? Moment.Span(time.Seconds) : null, mayBeBlank: true);
    }
}
