using System.Buffers.Binary;
using System.Text;

namespace HrvTools.Formats.Signals.Biopac;

/// <summary>The numbers and texts of an AcqKnowledge file, in its byte order and encoding.</summary>
internal sealed class BiopacFields(InputFile file) : IDisposable
{
    private const int RevisionAt = 2;

    private readonly ByteCursor cursor = new(file);

    /// <summary>The revision is a small number, so its first byte is zero only if the high bytes come first.</summary>
    public bool IsBigEndian { get; } = file.HasBytesAt(RevisionAt, [0]);

    public int Revision => field == 0 ? field = Int32(RevisionAt) : field;

    public bool IsVersion4 => Revision >= BiopacRevision.Version4;

    public int Int16(long at) => BinaryPrimitives.ReadInt16LittleEndian(Number(at, 2));

    public int Int32(long at) => BinaryPrimitives.ReadInt32LittleEndian(Number(at, 4));

    public long Int64(long at) => BinaryPrimitives.ReadInt64LittleEndian(Number(at, 8));

    public double Double(long at) => BitConverter.Int64BitsToDouble(Int64(at));

    /// <summary>A count or a length, of two or four bytes.</summary>
    public int Size(long at, int bytes = 4) =>
        (bytes == 2 ? Int16(at) : Int32(at)) is >= 0 and var size
            ? size
            : throw new InvalidDataException("one of its headers gives a negative length.");

    public string Text(long at, int length)
    {
        var encoding = IsVersion4 ? Encoding.UTF8 : Encoding.GetEncoding("iso-8859-1");
        return encoding.GetString(Bytes(at, length)).Split('\0')[0].Trim();
    }

    public byte[] Bytes(long at, int count)
    {
        var bytes = new byte[count];
        return cursor.Fill(at, bytes, count) == count
            ? bytes
            : throw new EndOfStreamException("it ends inside one of its headers.");
    }

    public void Dispose() => cursor.Dispose();

    private byte[] Number(long at, int count)
    {
        var bytes = Bytes(at, count);
        if (IsBigEndian)
        {
            Array.Reverse(bytes);
        }

        return bytes;
    }
}
