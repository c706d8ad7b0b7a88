using System.Globalization;
using System.Text;
using HrvTools.Formats.Text;

namespace HrvTools.Formats.Research;

/// <summary>One signal of an EDF or BDF file. <paramref name="Offset"/> is its first byte within a record.</summary>
internal sealed record EdfSignal(string Label, string Unit, int Offset, int Samples, double Gain, double Zero)
{
    public bool HoldsAnnotations => Label is "EDF Annotations" or "BDF Annotations";
}

internal sealed record EdfHeader(
    DateTime? Start,
    long? Records,
    double RecordSeconds,
    int SampleBytes,
    int RecordBytes,
    EdfSignal[] Signals
)
{
    private const int Block = 256;
    private const int MostRecordBytes = 64 << 20;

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
        var count = NumberText.Parse(main[252..]) is >= 1 and <= 9999 and var signals
            ? (int)signals
            : throw new InvalidDataException("its EDF header gives no number of signals.");
        var fields = ReadText(stream, count * Block);
        var width = main[0] == '0' ? 2 : 3;
        var offset = 0;
        var all = new EdfSignal[count];
        for (var i = 0; i < count; i++)
        {
            // Each field stands for all signals before the next one begins.
            string Field(int start, int length) => fields.Substring(start * count + i * length, length).Trim();
            double Number(int start) => NumberText.Parse(Field(start, 8)) ?? double.NaN;
            if (Number(216) is not (>= 0 and var samples) || offset + samples * width > MostRecordBytes)
            {
                throw new InvalidDataException(
                    $"its EDF header gives {NumberText.Quote(Field(216, 8).AsSpan())} samples a record."
                );
            }

            var gain = (Number(112) - Number(104)) / (Number(128) - Number(120));
            all[i] = new(Field(0, 16), Field(96, 8), offset, (int)samples, gain, Number(104) - gain * Number(120));
            offset += (int)samples * width;
        }

        return new(
            ParseStart(main),
            NumberText.Parse(main[236..244]) is >= 0 and var records ? (long)records : null,
            NumberText.Parse(main[244..252]) ?? 0,
            width,
            offset,
            all
        );
    }

    private static string ReadText(Stream stream, int length)
    {
        if (InputFile.ReadUpTo(stream, length) is var bytes && bytes.Length == length)
        {
            return Encoding.ASCII.GetString(bytes).Replace('\0', ' ');
        }

        throw new InvalidDataException("it ends inside its EDF header.");
    }

    /// <summary>Years 85 to 99 are of the last century. "Startdate X" says that the date was blanked.</summary>
    private static DateTime? ParseStart(string main) =>
        !main[88..].StartsWith("Startdate X", StringComparison.Ordinal)
        && DateTime.TryParseExact(
            main[168..174] + (string.CompareOrdinal(main[174..176], "85") >= 0 ? "19" : "20") + main[174..184],
            "dd.MM.yyyyHH.mm.ss",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var start
        )
            ? start
            : null;
}
