using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace HrvTools.Formats.Containers;

/// <summary>
/// What a gzip file holds (RFC 1952), with each member held against its trailer. GZipStream would not tell a cut file,
/// or a damaged start of a later member, from the end.
/// </summary>
internal sealed class GzipContent(Stream file) : ForwardStream
{
    private const int HeaderLength = 10;
    private const int TrailerLength = 8;
    private const int LongestPiece = 8192;

    /// <summary>Damage changes the length of the content by less than this, as a rule.</summary>
    private const int NearLength = 1 << 16;

    /// <summary>Foreign bytes hardly ever pass for packed data longer than this.</summary>
    private const int LongestRunOn = 1 << 18;

    private readonly Crc32 crc = new();
    private DeflateStream? member;
    private Pieces? pieces;
    private long dataStart;
    private uint contentLength;

    [Flags]
    private enum Parts
    {
        HeaderCrc = 2,
        Extra = 4,
        Name = 8,
        Comment = 16,
    }

    public static ReadOnlySpan<byte> Signature => [0x1F, 0x8B, 8];

    /// <summary>Known once all has been read.</summary>
    public bool IsCut { get; private set; }

    public override int Read(byte[] buffer, int offset, int count)
    {
        while (count > 0 && (member ??= OpenMember()) is { } data)
        {
            var read = data.Read(buffer, offset, count);
            if (read > 0)
            {
                crc.Append(buffer.AsSpan(offset, read));
                contentLength += (uint)read;
                return read;
            }

            data.Dispose();
            member = null;
            PassTrailer();
        }

        return 0;
    }

    protected override void Dispose(bool disposing)
    {
        member?.Dispose();
        file.Dispose();
        base.Dispose(disposing);
    }

    private DeflateStream? OpenMember()
    {
        // Tapes and some transfers pad a file with zeros.
        var first = SkipWhile(value => value == 0);
        if (first < 0)
        {
            return null;
        }

        byte[] header = [(byte)first, .. InputFile.ReadUpTo(file, HeaderLength - 1)];
        if (!header.AsSpan().StartsWith(Signature[..Math.Min(header.Length, Signature.Length)]))
        {
            throw new InvalidDataException("a part of the gzip file is not gzip data.");
        }

        if (header.Length < HeaderLength)
        {
            IsCut = true;
            return null;
        }

        var parts = (Parts)header[3];
        if (parts.HasFlag(Parts.Extra))
        {
            InputFile.ReadUpTo(file, (ushort)(file.ReadByte() | file.ReadByte() << 8));
        }

        foreach (var text in (Parts[])[Parts.Name, Parts.Comment])
        {
            if (parts.HasFlag(text))
            {
                SkipWhile(value => value > 0);
            }
        }

        InputFile.ReadUpTo(file, parts.HasFlag(Parts.HeaderCrc) ? 2 : 0);
        dataStart = file.Position;
        contentLength = 0;
        return new(pieces = new Pieces(file), CompressionMode.Decompress);
    }

    private int SkipWhile(Func<int, bool> skips)
    {
        var value = file.ReadByte();
        while (skips(value))
        {
            value = file.ReadByte();
        }

        return value;
    }

    /// <summary>DeflateStream does not say where its data ended, but that is within the last piece it took.</summary>
    private void PassTrailer()
    {
        var trailer = new byte[TrailerLength];
        crc.GetHashAndReset(trailer);
        BinaryPrimitives.WriteUInt32LittleEndian(trailer.AsSpan(4), contentLength);
        var start = Math.Max(dataStart, file.Position - LongestPiece);
        var length = (int)(file.Position - start) + TrailerLength;
        file.Position = start;
        var found = InputFile.ReadUpTo(file, length).AsSpan().IndexOf(trailer);
        IsCut = found < 0 && pieces!.RanOut && !EndsInOtherBytes();
        if (found < 0 && !IsCut)
        {
            throw new InvalidDataException("the gzip file does not match its checksum, or ends in other data.");
        }

        file.Position = IsCut ? file.Length : start + found + TrailerLength;
    }

    /// <summary>
    /// Almost any bytes unpack to something plausible for a while. So data that runs out is no clean cut if the file
    /// ends in a trailer of about the right length, in filler or text, or in a member that was added later.
    /// </summary>
    private bool EndsInOtherBytes()
    {
        file.Position = Math.Min(file.Length, Math.Max(dataStart, file.Length - LongestRunOn));
        var tail = InputFile.ReadUpTo(file, LongestRunOn).AsSpan();
        if (tail.Length < TrailerLength)
        {
            return false;
        }

        var lastWord = tail[^sizeof(uint)..].ToArray();
        var isTrailer = Math.Abs((long)BinaryPrimitives.ReadUInt32LittleEndian(lastWord) - contentLength) < NearLength;
        var isOneByte = lastWord.Distinct().Count() == 1;
        var isPlain = tail[Math.Max(0, tail.Length - 12)..].ToArray().Count(IsTextOrFiller) >= 10;
        var hasMember =
            tail.IndexOf([.. Signature, (byte)0]) >= 0 || tail.IndexOf([.. Signature, (byte)Parts.Name]) >= 0;
        return isTrailer || isOneByte || isPlain || hasMember;
    }

    /// <summary>Two in five bytes of packed data are, so ten of twelve are seldom chance.</summary>
    private static bool IsTextOrFiller(byte value) => value is >= 32 and < 127 or 0 or 9 or 10 or 13 or 255;

    /// <summary>
    /// The file in pieces that stop wherever a member may begin, so that none is read ahead into. The last bytes are
    /// held back: a whole file has its trailer there, and a cut one may have gained a line end.
    /// </summary>
    private sealed class Pieces(Stream file) : ForwardStream
    {
        public bool RanOut { get; private set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            var left = Math.Max(0, file.Length - TrailerLength - file.Position);
            var read = file.Read(buffer, offset, (int)Math.Min(left, Math.Min(count, LongestPiece)));
            RanOut = left == 0;
            var next = read > 1 ? buffer.AsSpan(offset + 1, read - 1).IndexOf(Signature) : -1;
            if (next < 0)
            {
                return read;
            }

            file.Position -= read - (next + 1);
            return next + 1;
        }
    }
}
