using HrvTools.Series.Info;

namespace HrvTools.Formats.Research;

/// <summary>
/// The header that an ISHNE Holter recording and its annotations share. The patient's fields are never read.
/// </summary>
internal sealed class IshneHeader
{
    public const int MostLeads = 12;

    private const int Length = 522;
    private const int SamplesAt = 14;
    private const int OffsetAt = 22;
    private const int DateAt = 138;
    private const int TimeAt = 150;
    private const int LeadsAt = 156;
    private const int LeadCodesAt = 158;
    private const int ResolutionsAt = 206;
    private const int RateAt = 272;

    private readonly byte[] bytes;

    public IshneHeader(InputFile file)
    {
        bytes = file.Head;
        if (bytes.Length < Length || Offset < Length)
        {
            throw new InvalidDataException("its ISHNE header is cut short, or puts the data inside itself.");
        }
    }

    public long StatedSamples => BitConverter.ToUInt32(bytes, SamplesAt);

    public int Offset => BitConverter.ToInt32(bytes, OffsetAt);

    public int Leads => Word(LeadsAt);

    public int Rate => Word(RateAt);

    /// <summary>The date or the time may be blanked, as a rule with -9.</summary>
    public Clock Clock
    {
        get
        {
            var (day, month, year) = (Word(DateAt), Word(DateAt, 1), Word(DateAt, 2));
            var (hour, minute, second) = (Word(TimeAt), Word(TimeAt, 1), Word(TimeAt, 2));
            var isMonth = (year, month) is (>= 1900 and <= 9000, >= 1 and <= 12);
            var isDate = isMonth && day >= 1 && day <= DateTime.DaysInMonth(year, month);
            var isTime = (hour, minute, second) is (>= 0 and < 24, >= 0 and < 60, >= 0 and < 60);
            return Clock.At(
                isDate ? new(year, month, day) : null,
                isTime ? new(hour, minute, second) : null,
                mayBeBlank: true
            );
        }
    }

    public static bool MarksSignals(InputFile file) => file.HasBytesAt(0, "ISHNE1.0"u8);

    public static bool MarksAnnotations(InputFile file) => file.HasBytesAt(0, "ANN  1.0"u8);

    public int LeadCode(int lead) => Word(LeadCodesAt, lead);

    public int Nanovolts(int lead) => Word(ResolutionsAt, lead);

    private int Word(int at, int index = 0) => BitConverter.ToInt16(bytes, at + 2 * index);
}
