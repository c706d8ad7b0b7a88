using HrvTools.Numerics;

namespace HrvTools.Formats.Devices;

/// <summary>The framing of a FIT file: chained parts, definitions and data messages, a field at a time.</summary>
internal sealed class FitRecords(Stream stream, Workers workers)
{
    private const int TimestampField = 253;
    private const int ShortestFileHeader = 12;
    private const int CrcPolynomial = 0xA001;

    // The bits of a record's header.
    private const int CompressedBit = 0x80;
    private const int DefinitionBit = 0x40;
    private const int DeveloperBit = 0x20;
    private const int LocalTypeBits = 0x0F;
    private const int CompressedTimeBits = 0x1F;

    private readonly Definition?[] definitions = new Definition?[16];
    private readonly byte[] buffer = new byte[255 * 255 * 2];
    private readonly Queue<byte> ahead = new();
    private Definition current = new(0, false, [], 0);
    private long leftInPart;
    private bool inPart;
    private int crc;

    /// <summary>Why the reading ended early or cannot be trusted, if so.</summary>
    public string? Damage { get; private set; }

    public int Message => current.Message;

    /// <summary>The latest timestamp, in seconds from the end of 1989.</summary>
    public long? Timestamp { get; private set; }

    /// <summary>The timestamp, if this message has one itself.</summary>
    public long? OwnTimestamp { get; private set; }

    public bool MoveNext()
    {
        try
        {
            while (leftInPart > 0 || NextPart())
            {
                workers.ThrowIfStopped();
                if (leftInPart > 0 && ReadRecord())
                {
                    return true;
                }
            }
        }
        catch (InvalidDataException exception)
        {
            Damage = exception.Message;
        }

        return false;
    }

    public ReadOnlySpan<byte> Bytes(int field)
    {
        foreach (var (number, offset, size) in current.Fields)
        {
            if (number == field)
            {
                return buffer.AsSpan(offset, size);
            }
        }

        return default;
    }

    /// <summary>
    /// Element <paramref name="index"/> of a field of unsigned numbers, or null if it is absent or marked invalid.
    /// </summary>
    public long? Number(int field, int width, int index = 0)
    {
        var bytes = Bytes(field);
        if (bytes.Length < (index + 1) * width)
        {
            return null;
        }

        long value = 0;
        for (var i = 0; i < width; i++)
        {
            value = value << 8 | bytes[index * width + (current.BigEndian ? i : width - 1 - i)];
        }

        return value == (1L << 8 * width) - 1 ? null : value;
    }

    private bool NextPart()
    {
        if (inPart)
        {
            Take(2);
            Damage ??= crc == 0 ? null : "its checksum is wrong";
        }

        var size = ahead.Count > 0 ? ahead.Dequeue() : stream.ReadByte();
        if (size < 0)
        {
            return false;
        }

        crc = AddToCrc(0, (byte)size);
        var header = Take(Math.Max(size, ShortestFileHeader) - 1);
        if (size < ShortestFileHeader || !header[7..].StartsWith(".FIT"u8))
        {
            throw new InvalidDataException("bytes that are no FIT header stand where one should");
        }

        // A recording that was never closed has the size 0, and runs to the end of the file.
        var stated = BitConverter.ToUInt32(buffer, 3);
        leftInPart = stated == 0 && !IsEmptyPart() ? long.MaxValue : stated;
        inPart = true;
        Array.Clear(definitions, 0, definitions.Length);
        return true;
    }

    /// <summary>Whether only a checksum stands between here and the next part or the end.</summary>
    private bool IsEmptyPart()
    {
        const int CrcBytes = 2;
        Array.ForEach(InputFile.ReadUpTo(stream, CrcBytes + ShortestFileHeader - ahead.Count), ahead.Enqueue);
        return ahead.Count == CrcBytes || ahead.ToArray().AsSpan().EndsWith(".FIT"u8);
    }

    /// <summary>Returns whether the record was data.</summary>
    private bool ReadRecord()
    {
        var header = Take(1)[0];
        var compressed = (header & CompressedBit) != 0;
        if (!compressed && (header & DefinitionBit) != 0)
        {
            definitions[header & LocalTypeBits] = ReadDefinition(hasDeveloperFields: (header & DeveloperBit) != 0);
            return false;
        }

        var localType = compressed ? (header >> 5) & 3 : header & LocalTypeBits;
        current = definitions[localType] ?? throw new InvalidDataException("a record has no definition");
        Take(current.Size);
        OwnTimestamp = compressed ? Timestamp + ((header - Timestamp) & CompressedTimeBits) : Number(TimestampField, 4);
        Timestamp = OwnTimestamp ?? Timestamp;
        return true;
    }

    private Definition ReadDefinition(bool hasDeveloperFields)
    {
        var head = Take(5);
        var bigEndian = head[1] == 1;
        var fields = new (int, int, int)[head[4]];
        var size = 0;
        var message = bigEndian ? head[2] << 8 | head[3] : head[3] << 8 | head[2];
        var described = Take(3 * fields.Length);
        for (var i = 0; i < fields.Length; i++)
        {
            var fieldSize = described[3 * i + 1];
            fields[i] = (described[3 * i], size, fieldSize);
            size += fieldSize;
        }

        described = hasDeveloperFields ? Take(3 * Take(1)[0]) : default;
        for (var i = 1; i < described.Length; i += 3)
        {
            size += described[i];
        }

        return new(message, bigEndian, fields, size);
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        if (Fill(count) < count)
        {
            throw new InvalidDataException("it ends inside a record");
        }

        for (var i = 0; i < count; i++)
        {
            crc = AddToCrc(crc, buffer[i]);
        }

        leftInPart -= count;
        return buffer.AsSpan(0, count);
    }

    private int Fill(int count)
    {
        if (ahead.Count == 0)
        {
            return InputFile.Fill(stream, buffer, count);
        }

        var early = Math.Min(count, ahead.Count);
        for (var i = 0; i < early; i++)
        {
            buffer[i] = ahead.Dequeue();
        }

        var rest = InputFile.ReadUpTo(stream, count - early);
        rest.CopyTo(buffer, early);
        return early + rest.Length;
    }

    private static int AddToCrc(int crc, byte value)
    {
        crc ^= value;
        for (var bit = 0; bit < 8; bit++)
        {
            crc = (crc >> 1) ^ ((crc & 1) * CrcPolynomial);
        }

        return crc;
    }

    private sealed record Definition(
        int Message,
        bool BigEndian,
        (int Number, int Offset, int Size)[] Fields,
        int Size
    );
}
