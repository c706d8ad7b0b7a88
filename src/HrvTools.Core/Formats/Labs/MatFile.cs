using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using HrvTools.Formats.Containers;
using HrvTools.Formats.Signals;
using HrvTools.Numerics;

namespace HrvTools.Formats.Labs;

/// <summary>
/// A real matrix, of numbers or characters, in column order. One inside a struct is named with its path.
/// </summary>
internal sealed record MatArray(string Name, long Rows, long Columns, StoredNumbers Data, bool IsText)
{
    private const int MostHeld = 1 << 24;

    public string Field => Name.Split('.')[^1];

    public long Count => Rows * Columns;

    /// <summary>Those that the file holds, which must be few enough to hold.</summary>
    public double[] Values =>
        field ??=
            Count > MostHeld
                ? throw HrvError.LimitExceeded.Because($"Its variable {Name} has over 16 million values.")
                : Data.Channel(1, 0, 1, Count).Read(0, (int)Count, Data.File.Workers);

    /// <summary>A matrix of characters has a text in each row.</summary>
    public IEnumerable<string> Texts =>
        Values
            .Select((code, i) => (code, i))
            .GroupBy(one => one.i % Rows, one => (char)one.code)
            .Select(row => string.Concat(row).Trim(' ', '\0'));

    /// <summary>NaN outside the matrix.</summary>
    public double this[long row, long column] =>
        row >= 0 && row < Rows && column >= 0 && column * Rows + row < Values.Length
            ? Values[column * Rows + row]
            : double.NaN;
}

/// <summary>Lists the matrices of a MAT file of version 4 or 5. Their values stay in the file.</summary>
internal sealed class MatFile(InputFile file, bool isBigEndian) : IDisposable
{
    private const int HeaderBytes = 128;
    private const int Matrix = 14;
    private const int Compressed = 15;
    private const int MostArrays = 10_000;
    private const long MostInflatedBytes = 4L << 30;

    private static readonly TypeCode[] TypesOfVersion4 =
    [
        TypeCode.Double,
        TypeCode.Single,
        TypeCode.Int32,
        TypeCode.Int16,
        TypeCode.UInt16,
        TypeCode.Byte,
    ];

    private readonly ByteCursor cursor = new(file);
    private readonly byte[] word = new byte[4];

    public static bool Recognises(InputFile file) =>
        file.HasBytesAt(0, "MATLAB "u8) && file.Head.AsSpan(0, Math.Min(20, file.Head.Length)).IndexOf("MAT-file"u8) > 0
        || IsVersion4(file, false)
        || IsVersion4(file, true);

    public static List<MatArray> Arrays(InputFile file)
    {
        if (file.HasBytesAt(0, "MATLAB 7.3"u8))
        {
            throw HrvError.UnknownFormat.Because(
                "It is a MATLAB file of version 7.3. Save it again with save(name, '-v7')."
            );
        }

        var (isVersion5, arrays) = (file.HasBytesAt(0, "MATLAB "u8), new List<MatArray>());
        using var reader = new MatFile(
            file,
            isVersion5 ? file.HasBytesAt(HeaderBytes - 2, "MI"u8) : IsVersion4(file, true)
        );
        var (at, end) = (isVersion5 ? HeaderBytes : 0L, ByteCursor.LengthOf(file));
        try
        {
            while (at < end && arrays.Count < MostArrays)
            {
                at = isVersion5 ? reader.AddElement(at, null, arrays, 0) : reader.AddVersion4(at, arrays);
            }
        }
        catch (EndOfStreamException) when (arrays.Count > 0)
        {
            file.WarnTruncated($"it ends after the variable {arrays[^1].Name}");
        }

        return isVersion5 || !LabChartMat.LacksTables(arrays, isCut: at != end)
            ? arrays
            : throw new InvalidDataException("it is cut short before LabChart's tables of its channels.");
    }

    public void Dispose() => cursor.Dispose();

    /// <summary>Version 4 has no signature: five plausible numbers and a name must do.</summary>
    private static bool IsVersion4(InputFile file, bool isBigEndian)
    {
        int Byte(int number, int rank) => file.Head[4 * number + (isBigEndian ? 3 - rank : rank)];
        int Short(int number) =>
            Byte(number, 2) + Byte(number, 3) == 0 ? Byte(number, 0) + 256 * Byte(number, 1) : int.MaxValue;
        return file.Head.Length > 22
            && Short(0) - (isBigEndian ? 1000 : 0) is >= 0 and < 52 and var type
            && type % 10 < 2
            && Short(3) < 2
            && Short(4) is >= 2 and <= 64
            && file.Head.Length >= 20 + Short(4)
            && Regex.IsMatch(Encoding.ASCII.GetString(file.Head, 20, Short(4)), @"^[A-Za-z]\w*\x00$");
    }

    private static TypeCode? TypeOfVersion5(long code) =>
        code switch
        {
            1 => TypeCode.SByte,
            2 or 16 => TypeCode.Byte,
            3 => TypeCode.Int16,
            4 or 17 => TypeCode.UInt16,
            5 => TypeCode.Int32,
            6 or 18 => TypeCode.UInt32,
            7 => TypeCode.Single,
            9 => TypeCode.Double,
            12 or 13 => TypeCode.Int64,
            _ => null,
        };

    private long AddVersion4(long at, List<MatArray> arrays)
    {
        var (type, rows, columns, parts, nameLength) = (
            Number(at),
            Number(at + 4),
            Number(at + 8),
            1 + Number(at + 12),
            Number(at + 16)
        );
        if (type % 100 >= 60 || parts > 2 || (double)rows * columns > MostInflatedBytes)
        {
            throw new InvalidDataException("a variable's header is not one of MATLAB's.");
        }

        var data = new StoredNumbers(file, at + 20 + nameLength, TypesOfVersion4[type % 100 / 10], isBigEndian);
        arrays.AddRange(
            parts == 1 && type % 10 < 2 ? [new(Text(at + 20, nameLength), rows, columns, data, type % 10 == 1)] : []
        );
        return data.Offset + parts * rows * columns * data.Size;
    }

    /// <summary>Returns where the next element begins.</summary>
    private long AddElement(long at, string? name, List<MatArray> arrays, int depth)
    {
        SafeXml.RequireDepth(depth);
        file.Workers.ThrowIfStopped();
        var (type, start, length, next) = Tag(at);
        if (type == Compressed && depth == 0)
        {
            // The two bytes are zlib's header.
            Stream Inflated() =>
                new BoundedStream(
                    new DeflateStream(new ByteCursor(file).From(start + 2), CompressionMode.Decompress),
                    MostInflatedBytes,
                    Workers.One
                );
            using var inner = new MatFile(file.Part(Inflated), isBigEndian);
            inner.AddElement(0, null, arrays, depth + 1);
            return start + length;
        }

        if (type == Matrix && length > 0)
        {
            AddMatrix(start, next, name, arrays, depth);
        }

        return next;
    }

    private void AddMatrix(long at, long end, string? name, List<MatArray> arrays, int depth)
    {
        const int Cell = 1,
            Struct = 2,
            Characters = 4,
            FirstNumeric = 6,
            LastNumeric = 15,
            ComplexOrLogical = 0xA00;
        var flags = Number(at + 8);
        if (
            (flags & 0xFF) is not (Cell or Struct or Characters or (>= FirstNumeric and <= LastNumeric))
            || (flags & ComplexOrLogical) != 0
        )
        {
            return;
        }

        var shape = Tag(at + 16);
        var (rows, columns) = (Number(shape.Start), Number(shape.Start + 4));
        var label = Tag(shape.Next);
        name ??= Text(label.Start, label.Length);
        if ((flags & 0xFF) is Cell or Struct)
        {
            var (fields, next) = (flags & 0xFF) == Cell ? ([name], label.Next) : Fields(label.Next, name);
            for (var i = 0; next < end && fields.Length > 0 && arrays.Count < MostArrays; i++)
            {
                next = AddElement(next, fields[i % fields.Length], arrays, depth + 1);
            }
        }
        else if (shape.Length == 8 && Tag(label.Next) is var values && TypeOfVersion5(values.Type) is { } type)
        {
            var data = new StoredNumbers(file, values.Start, type, isBigEndian);
            arrays.Add(
                (double)rows * columns * data.Size <= values.Length
                    ? new(name, rows, columns, data, (flags & 0xFF) == Characters)
                    : throw new InvalidDataException($"its variable {name} claims more than it holds.")
            );
        }
    }

    private (string[] Names, long Next) Fields(long at, string parent)
    {
        var width = Math.Max(1, Number(Tag(at).Start));
        var list = Tag(at + 8);
        return (
            [
                .. Enumerable
                    .Range(0, (int)Math.Min(MostArrays, list.Length / width))
                    .Select(i => $"{parent}.{Text(list.Start + i * width, width)}"),
            ],
            list.Next
        );
    }

    /// <summary>A small element has its length beside its type, and its data in the same eight bytes.</summary>
    private (long Type, long Start, long Length, long Next) Tag(long at)
    {
        var first = Number(at);
        var length = first >> 16 != 0 ? first >> 16 : Number(at + 4);
        return first >> 16 != 0
            ? (first & 0xFFFF, at + 4, length, at + 8)
            : (first, at + 8, length, at + 8 + (length + 7) / 8 * 8);
    }

    private long Number(long at)
    {
        var bytes =
            cursor.Fill(at, word, 4) == 4
                ? word.AsSpan()
                : throw new EndOfStreamException("it ends inside a variable's header.");
        return isBigEndian
            ? System.Buffers.Binary.BinaryPrimitives.ReadUInt32BigEndian(bytes)
            : BitConverter.ToUInt32(word, 0);
    }

    private string Text(long at, long length)
    {
        var bytes = new byte[Math.Min(length, 64)];
        return Encoding.UTF8.GetString(bytes, 0, cursor.Fill(at, bytes, bytes.Length)).Split('\0')[0];
    }
}
